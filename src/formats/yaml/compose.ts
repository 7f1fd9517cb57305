// Compose files. Docker calls mount(2) itself (moby's volume/local, and the mount package of moby/sys).
import { GENERIC_WORDS, superblockFlagOf } from "../../filesystems/generic/index.js";
import { findFilesystem } from "../../filesystems/index.js";
import type { Field, Sink } from "../format.js";
import { implied, keyOf, matches, placeOf, slice, splitAtCommas } from "../text/fields.js";
import { findLookalike } from "../text/lookalikes.js";
import { hidePlaceholders, PLACEHOLDER_IN_VALUE } from "../text/templates.js";
import type { Dialect } from "./document/reader.js";
import { fieldOf, itemsOf, member, membersOf, textOf, type Value } from "./document/tree.js";

/** The words that Docker turns into flags. "defaults" is not among them: a volume passes it on to the filesystem. */
const FLAGS = `ro rw suid nosuid dev nodev exec noexec sync async dirsync remount mand nomand atime noatime diratime
  nodiratime relatime norelatime strictatime nostrictatime bind rbind unbindable runbindable private rprivate shared
  rshared slave rslave`.split(/\s+/);

/** The only keys of tmpfs's own that Docker lets through for a service. */
const TMPFS_KEYS = new Set(["size", "mode", "uid", "gid", "nr_inodes", "nr_blocks", "mpol"]);
/** Podman reads Compose files too, and takes these. */
const PODMAN_WORDS = new Set(["tmpcopyup", "notmpcopyup", "noswap", "U"]);

const HOST_NAME = /(?<=^|,)addr=(?=[\d.]*[a-z_-])[\w.-]+(?=,|$)/gi;

function readVolume(volume: Value | undefined, sink: Sink): void {
  const settings = member(volume, "driver_opts");
  const [type, device, options] = ["type", "device", "o"].map((key) => fieldOf(member(settings, key)));
  // Another driver gives these settings a meaning of its own.
  if (!settings || !(type || options) || (textOf(member(volume, "driver")) ?? "local") !== "local") return;
  for (const host of options && type?.text === "nfs4" ? matches(options, HOST_NAME) : []) {
    const reason =
      "Docker looks up a host name only for the types nfs and cifs; use type nfs with nfsvers=4, or an address";
    sink.report({ severity: "warning", code: "unsupported-option", reason, ...placeOf(host) });
  }
  sink.entry({
    start: (type ?? settings).start,
    route: "syscall",
    source: device,
    type,
    options: options ? [options] : [],
    placeholder: PLACEHOLDER_IN_VALUE,
    // Without a device this only overrides part of another file's volume.
    partial: !device,
    consumed: FLAGS,
  });
}

/** Docker refuses any key but its own few. The checker explains those that Linux would refuse too. */
function isRefusedByDockerAlone(key: string): boolean {
  if (TMPFS_KEYS.has(key) || FLAGS.includes(key)) return false;
  const isGeneric = GENERIC_WORDS.get(key)?.kind === "security" || superblockFlagOf(key) !== undefined;
  return (
    isGeneric || PODMAN_WORDS.has(key) || findFilesystem("tmpfs")?.options.some(({ name }) => name === key) === true
  );
}

/** PATH[:OPTIONS] */
function readTmpfs(mount: Field, sink: Sink): void {
  const shape = hidePlaceholders(mount.text, PLACEHOLDER_IN_VALUE);
  const colon = shape.indexOf(":");
  if (/^\w/.test(shape) || findLookalike(shape)?.index === 0) {
    const pasted = findLookalike(shape);
    const cause = pasted ? `; it holds ${pasted.name}` : "";
    const reason = `Docker refuses a tmpfs path that is not absolute${cause}`;
    sink.report({ severity: "error", code: "bad-mount-point", reason, ...placeOf(mount) });
    return;
  }
  const options = slice(mount, colon < 0 ? mount.text.length : colon + 1);
  const refused = splitAtCommas(options, shape.slice(colon + 1)).filter((option) =>
    isRefusedByDockerAlone(keyOf(option)),
  );
  for (const option of refused) {
    const key = keyOf(option);
    const reason = `${key}: Docker takes only flags and ${[...TMPFS_KEYS].join(", ")} for a service's tmpfs`;
    const severity = PODMAN_WORDS.has(key) ? "warning" : "error";
    sink.report({ severity, code: "unsupported-option", reason, ...placeOf(option) });
  }
  sink.entry({
    start: mount.start,
    route: "syscall",
    type: implied("tmpfs", mount),
    options: [options],
    placeholder: PLACEHOLDER_IN_VALUE,
    consumed: [...FLAGS, "defaults", ...new Set(refused.map(keyOf))],
  });
}

export const compose: Dialect = {
  name: "compose",
  about: "the volumes and tmpfs mounts of a Compose file",
  showsIn: (text) =>
    (/driver_opts["']?\s*:/.test(text) && /volumes["']?\s*:/.test(text)) ||
    (/tmpfs["']?\s*:/.test(text) && /services["']?\s*:/.test(text)),
  read(file, sink) {
    for (const [, volume] of membersOf(member(file, "volumes"))) readVolume(volume, sink);
    for (const [, service] of membersOf(member(file, "services"))) {
      const tmpfs = member(service, "tmpfs");
      for (const item of [tmpfs, ...itemsOf(tmpfs)]) {
        // "tmpfs: true" belongs to some other tool's list of services.
        const mount = item === tmpfs && !textOf(item)?.includes("/") ? undefined : fieldOf(item);
        if (mount) readTmpfs(mount, sink);
      }
    }
  },
};
