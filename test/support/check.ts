import { findFilesystem } from "../../src/filesystems/index.js";
import { builtInFormats } from "../../src/formats/index.js";
import { decodeSource } from "../../src/formats/text/decode.js";
import { createChecker } from "../../src/index.js";
import { Setup } from "../../src/mount/setup.js";
import { SectionReport } from "../../src/report/report.js";
import { Section } from "../../src/report/section.js";
import { checkMountOrder } from "../../src/rules/order.js";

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
export function checkOnHost(input, options = {}, { format = "fstab", fragment = true } = {}) {
  const source = decodeSource(input);
  const section = new Section(new Setup(options), source.text, 1).read(
    builtInFormats.find(({ name }) => name === format),
  );
  if (format === "fstab" && !fragment) checkMountOrder(source.text, section);
  return new SectionReport("", section, source.text.split("\n").length - 1).toJSON();
}
