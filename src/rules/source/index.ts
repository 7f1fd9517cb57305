// Whether the source is of a form that its type takes.
import type { SourceTraits } from "../../filesystems/schema/source.js";
import { findLookalike, withoutLookalikes } from "../../formats/text/lookalikes.js";
import { FILLER } from "../../formats/text/templates.js";
import { type EntryRule, hasOption, type Mount } from "../rule.js";
import { deviceFault, isTagged } from "./device.js";
import { doubtful, refused, type SourceFault } from "./fault.js";
import { NETWORK_GRAMMARS, typeOfRemote } from "./network.js";

const DEVICE_PATH = /^\/dev\/(?:(?:sd|vd|xvd|hd)[a-z]+\d*$|(?:nvme|mmcblk|md|sr|loop)\d|mapper\/|disk\/)/;

function isSwapped({ source = "", target }: Mount, { source: kind }: SourceTraits): boolean {
  if (target === undefined || !/^\/(?!dev\/|\/)|^(?:none|swap)$/.test(source)) return false;
  if (kind && NETWORK_GRAMMARS[kind]) return /^\/\/|^[^/]+:/.test(target);
  return isTagged(target) || DEVICE_PATH.test(target);
}

/** No reader of a source takes off quotes around the whole. */
function quotesFault(source: string): SourceFault | undefined {
  return /^["'“”‘’]/.test(source)
    ? refused("quotes are taken for part of the source", withoutLookalikes(source).replace(/^["']|["']$/g, ""))
    : undefined;
}

function localFault(source: string, mount: Mount, { source: kind, uuid }: SourceTraits): SourceFault | undefined {
  const remote = typeOfRemote(source);
  if (!remote) return deviceFault(source, mount, uuid);
  if (kind !== "device") return undefined;
  return doubtful(
    `${mount.type} is mounted from a device; for a server's share the type is ${remote}, whatever its disk has`,
  );
}

function faultOf(source: string, mount: Mount, traits: SourceTraits | undefined): SourceFault | undefined {
  const { type, entry, trace } = mount;
  if (trace.skipsFilesystem) {
    if (source[0] === "/" || !entry.mounter) return undefined;
    return quotesFault(source) ?? doubtful("the source of a bind mount should be an absolute path");
  }
  // Without a helper, these go straight to the kernel, whose rules are in the tables.
  if (entry.route === "syscall" && (traits?.source === "export" || traits?.source === "share")) return undefined;
  const grammar = traits?.source && NETWORK_GRAMMARS[traits.source];
  if (grammar) return quotesFault(source) ?? grammar(source, mount);
  // mount(8) finds the type on the device.
  const isProbed =
    type === undefined ? entry.mounter === "unit" && !entry.partial : type === "auto" || type.includes(",");
  if (traits?.source === "device" || isProbed) return quotesFault(source) ?? localFault(source, mount, traits ?? {});
  // A type without a table that is given a tag is on a device too.
  return (traits ? traits.uuid : type !== undefined) && isTagged(source)
    ? deviceFault(source, mount, traits?.uuid)
    : undefined;
}

/** With the type "fuse", mount.fuse takes the program's name from before a "#" in the source. */
function fuseFault(source: string, hash: number, mount: Mount): SourceFault | undefined {
  const [program, rest] = [source.slice(0, hash), source.slice(hash + 1)];
  if (mount.type === `fuse.${program}`) {
    const isSsh = mount.setup.filesystem(mount.type)?.source === "ssh";
    return (isSsh ? doubtful : refused)(
      `the type names the program already, so "${program}#" stays in the source`,
      rest,
    );
  }
  const fault = faultOf(rest, mount, mount.trace.job.table?.filesystem ?? {});
  return fault?.suggestion ? { ...fault, suggestion: `${program}#${fault.suggestion}` } : fault;
}

function pastedFault(source: string): (SourceFault & { code: "encoding" }) | undefined {
  const found = /^[^ -~]*(?:(?:PART)?(?:UUID|LABEL)\W|\/dev\/)/.test(source) && findLookalike(source);
  if (!found) return undefined;
  // A label, and so a path that ends in one, may really hold such a character.
  const certain = !/label/i.test(source);
  const reason = `the source holds ${found.name}, so no device will match`;
  return { ...(certain ? refused : doubtful)(reason, withoutLookalikes(source)), code: "encoding", certain };
}

export const checkSource: EntryRule = (mount, found) => {
  const { setup, entry, source, type, trace } = mount;
  if (source === undefined || entry.route === "reported" || hasOption(trace.job.text, "remount")) return;
  // Options that a template fills in may make it a bind mount.
  const mayBind = entry.placeholder !== undefined && source[0] === "/" && trace.job.text.includes(FILLER);
  const traits = type === undefined ? undefined : setup.filesystem(type);
  const pasted = !entry.source?.positions && /[^ -~]/.test(source) && pastedFault(source);
  if (pasted) {
    found.push({ ...pasted, at: "source", layer: "file" });
  } else if (!trace.skipsFilesystem && isSwapped(mount, traits ?? {}) && (traits?.source || type === "auto")) {
    const reason = "the source and the mount point are swapped: the source is the device or the share";
    found.push({ at: "source", severity: "error", code: "swapped-fields", layer: "file", reason });
  } else if (!mayBind) {
    const hash = type?.startsWith("fuse") ? source.indexOf("#") : -1;
    const namesProgram = hash > 0 && (type === "fuse" || type === `fuse.${source.slice(0, hash)}`);
    const fault = namesProgram ? fuseFault(source, hash, mount) : faultOf(source, mount, traits);
    const layer =
      entry.route === "syscall" ? "filesystem" : traits?.source && traits.source !== "device" ? "helper" : "mount";
    if (fault) found.push({ ...fault, at: "source", code: "bad-source", layer });
  }
};
