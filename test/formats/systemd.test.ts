import { expect, test } from "vitest";
import { findings, linesOf } from "./findings.js";

const unit = (type, ...lines) => linesOf("[Mount]", "What=/dev/a", "Where=/a", `Type=${type}`, ...lines);

test.each([
  ["blanks around the sign", unit("xfs", "Options = noatime,logbufs=16 "), ["5 error bad-value logbufs=16"]],
  ["an escaped percent sign", unit("tmpfs", "Options=size=50%%,mod=1"), ["5 error unknown-option mod=1"]],
  ["a percent sign that starts no specifier", unit("tmpfs", "Options=size=50%,mode=700"), []],
  [
    "a specifier",
    unit("tmpfs", "Options=uid=%U,mod=1"),
    ["5 note unchecked-template uid=%U", "5 error unknown-option mod=1"],
  ],
  ["an unknown specifier", unit("tmpfs", "Options=mod=%z"), ["5 warning ignored-setting %"]],
  [
    "a continuation, which adds a space",
    unit("ext4", "Options=ro,\\", "# why", "  noatime"),
    ["5 warning stray-space \\", "7 error unknown-option noatime"],
  ],
  ["a continued description", `[Unit]\nDescription=a \\\n[Mount]\n${unit("ext4")}`, []],
  ["a later assignment", unit("ext4", "Options=notime", "Options=ro"), ["5 warning ignored-setting notime"]],
  ["a reset", unit("ext4", "Options=notime", "Options="), []],
  ["another section", unit("ext4", "[Swap]", "Options=notime"), []],
  ["a key in the wrong case", unit("ext4", "options=ro"), ["5 warning ignored-setting options"]],
  ["a forgotten backslash", unit("ext4", "Options=ro,", "noatime"), ["6 warning syntax n"]],
  ["a section in the wrong case", "[mount]\n", ["1 error syntax [mount]"]],
  ["a drop-in", "[Mount]\nOptions=logbufs=8\n", ["1 note unchecked-type ["]],
  ["a drop-in with a type", "[Mount]\nType=overlay\n", []],
  ["sloppy options", "[Mount]\nType=nfs\nOptions=sof\nSloppyOptions=yes\n", ["3 warning ignored-option sof"]],
  [
    "a template's alternatives",
    unit("ext4", "{% if a %}", "Options=notime", "{% else %}", "Options=ro", "{% endif %}"),
    ["6 error unknown-option notime"],
  ],
  ["a no-break space", unit("ext4", "Options\u00a0=ro"), ["5 warning encoding Options"]],
  ["curly quotes", unit("“ext4”"), ["4 error encoding “ext4”"]],
  ["a byte-order mark and CRLF", `\ufeff${unit("ext4", "Options=ro").replaceAll("\n", "\r\n")}`, []],
  ["a Latin-1 comment", Buffer.from(unit("ext4", "# é"), "latin1"), []],
  ["a Latin-1 setting", Buffer.from(unit("ext4", "[Unit]", "Description=é"), "latin1"), ["6 error encoding é"]],
  ["UTF-16", Buffer.from(`\ufeff${unit("ext4")}`, "utf16le"), ["1 error encoding ["]],
  ["endless continuations", unit("ext4", `Options=${"a\\\n".repeat(40_000)}`), ["5 error limit-exceeded O"]],
])("%s", (_, text, expected) => expect(findings("systemd", text)).toEqual(expected));
