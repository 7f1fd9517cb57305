import { findFilesystem } from "../../src/filesystems/index.js";
import { fstab } from "../../src/formats/fstab/fstab.js";
import { decodeSource } from "../../src/formats/text/decode.js";
import { createChecker } from "../../src/index.js";
import { Setup } from "../../src/mount/setup.js";
import { Section } from "../../src/report/section.js";

const checkers = new Map();

function checkerFor(options) {
  const key = JSON.stringify(options);
  if (!checkers.has(key)) checkers.set(key, createChecker({ engine: "wasm", ...options }));
  return checkers.get(key);
}

/** The errors and warnings of an fstab. */
export const findingsIn = (text, options = {}) =>
  [...checkerFor(options).check(text, { format: "fstab" }).diagnostics].filter(({ severity }) => severity !== "note");

const SOURCES = {
  export: "server:/export",
  share: "//server/share",
  ssh: "server:",
  url: "https://server/dav",
  bucket: "bucket",
  remote: "remote:",
  ceph: "server:/",
  volume: "server:/volume",
};

/** A source of the form that a type takes. */
export const sourceFor = (type) => SOURCES[findFilesystem(type)?.source] ?? "/dev/a";

/** What is wrong with these options. That they lack _netdev is beside the point. */
export const findingsFor = (type, options, target) =>
  findingsIn(`${sourceFor(type)} /mnt ${type} ${options} 0 0\n`, target).filter(
    ({ code }) => code !== "missing-netdev",
  );

export const codesOf = (findings) => findings.map(({ severity, code }) => `${severity} ${code}`);

/** What the host finds when it reads every line itself, with no engine to clear any. */
export function checkOnHost(input, options = {}) {
  const section = new Section(new Setup(options), decodeSource(input).text, 1).read(fstab);
  const diagnostics = [];
  section.describe("", diagnostics);
  return { entryCount: section.entryCount, diagnostics };
}
