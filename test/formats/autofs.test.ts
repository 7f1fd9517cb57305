import { expect, test } from "vitest";
import { findings } from "./findings.js";

test.each([
  ["cd -fstype=iso9660,ro,notime :/dev/sr0", ["1 error unknown-option notime"]],
  ["* -rw,nobrowse,nobind,strict files:/home/&", []],
  ["a -rw,sof files:/a", ["1 warning ignored-option sof"]],
  ["a -rw -vers=5 one two:/a # spare", ["1 error bad-value vers=5"]],
  ["a -vers=3.0 ://nas/a", ["1 note unchecked-type a"]],
  ["a -fstype=cifs,guest,uid=$UID ://nas/a\\ b", ["1 note unchecked-template uid=$UID"]],
  ["a -rw / files:/ \\\n  /usr -vers=5 files:/usr", ["2 error bad-value vers=5"]],
  ["a -vers=5 / files:/ /usr files:/usr", ["1 error bad-value vers=5"]],
  ["a -rw, soft files:/a", ["1 error stray-space"]],
  ["a fstype=ext4 :/dev/a", ["1 error syntax f"]],
  ["a -rw", ["1 error missing-field a"]],
  ["+auto.home\n{{ entry }}", []],
  ["a -rw \\\r\n files:/a\r\n", ["1 warning encoding \\"]],
  ["a\u00a0-rw files:/a", ["1 warning encoding"]],
  ["a type:=nfs;rhost:=files", ["1 note unsupported-dialect a"]],
])("map: %j", (text, expected) => expect(findings("autofs", text)).toEqual(expected));

test.each([
  ["/a /etc/auto.a --timeout 60 -t=5 --ghost -DA=b\n+dir:/etc/auto.master.d", []],
  ["/net -hosts -nosuid,vers=5 nobrowse", ["1 error bad-value vers=5"]],
  ["/a /etc/auto.a -fstype=xfs,nobarrier", ["1 error removed-option nobarrier"]],
  ["/a /etc/auto.a -vers=3.0", ["1 note unchecked-type /"]],
])("master map: %j", (text, expected) => expect(findings("autofs-master", text)).toEqual(expected));
