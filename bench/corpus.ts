// A seeded fleet of fstab files, whose faults are known by construction.
import { Random } from "./random.js";

interface Kind {
  readonly type: string;
  readonly weight: number;
  /** Options of its own, of which an entry takes a few. "#" stands for a number and "@" for a name. */
  readonly own: readonly string[];
  /** The key of an option with room for a value that no other entry has. */
  readonly unique: string;
}

const KINDS: readonly Kind[] = [
  {
    type: "ext4",
    weight: 30,
    own: ["errors=remount-ro", "discard", "data=ordered", "commit=#", "barrier=0", "journal_checksum", "stripe=#"],
    unique: "max_batch_time",
  },
  {
    type: "btrfs",
    weight: 20,
    own: ["compress=zstd:3", "ssd", "space_cache=v2", "discard=async", "subvol=/@", "commit=120", "autodefrag"],
    unique: "subvolid",
  },
  { type: "tmpfs", weight: 20, own: ["size=#M", "mode=1777", "gid=#", "nr_inodes=#k"], unique: "uid" },
  {
    type: "vfat",
    weight: 15,
    own: ["fmask=0022", "dmask=0022", "codepage=437", "iocharset=ascii", "shortname=mixed", "utf8", "gid=#"],
    unique: "uid",
  },
  { type: "xfs", weight: 10, own: ["inode64", "logbufs=8", "discard"], unique: "x-systemd.device-timeout" },
  { type: "proc", weight: 5, own: ["hidepid=invisible"], unique: "gid" },
];
const WEIGHTED = KINDS.flatMap((kind) => new Array<Kind>(kind.weight).fill(kind));
const GENERIC = ["noatime", "nosuid", "nodev", "noexec", "nofail", "nodiratime"];
const TYPOS = ["noatme", "default", "realtime", "nosiud", "Nodev", "nobootwait", "nofial"];

export interface FleetOptions {
  /** One entry in this many is faulty. */
  readonly faultEvery?: number;
  /** No two entries have the same options, and no two faults the same word. */
  readonly neverRepeat?: boolean;
}

export interface Fleet {
  readonly files: Uint8Array[];
  readonly bytes: number;
  readonly entries: number;
  readonly faults: number;
}

export function fleetOf(texts: readonly string[], entries: number, faults: number): Fleet {
  const encoder = new TextEncoder();
  const files = texts.map((text) => encoder.encode(text));
  return { files, bytes: files.reduce((sum, file) => sum + file.length, 0), entries, faults };
}

function optionsOf(kind: Kind, random: Random): string[] {
  const some = (from: readonly string[], oneIn: number) => from.filter(() => random.below(oneIn) === 0);
  const own = some(kind.own, 3).map((option) =>
    option.replace("#", () => String(1 + random.below(250))).replace("@", () => `@${random.letters(4)}`),
  );
  return [random.pick(["defaults", "rw"]), ...some(GENERIC, 4), ...own];
}

export function makeFleet(count: number, { faultEvery = 200, neverRepeat = false }: FleetOptions = {}): Fleet {
  const random = new Random(1);
  let entries = 0;
  let faults = 0;
  const texts = Array.from({ length: count }, (_, host) => {
    let text = `# Filesystems of host ${host}\n# source, mount point, type, options, dump, pass\n`;
    for (let left = 5 + random.below(10); left > 0; left--) {
      const kind = random.pick(WEIGHTED);
      const options = optionsOf(kind, random);
      if (neverRepeat) options.push(`${kind.unique}=${256 + entries}`);
      if (random.below(faultEvery) === 0) {
        options.push(neverRepeat ? `no${random.letters(6, "bghjkqvwz")}` : random.pick(TYPOS));
        faults++;
      }
      const uuid = [8, 4, 4, 4, 12].map((length) => random.letters(length)).join("-");
      const id = kind.type === "vfat" ? uuid.slice(4, 13).toUpperCase() : uuid;
      const source = kind.type === "tmpfs" || kind.type === "proc" ? kind.type : `UUID=${id}`;
      const fields = [source, `/srv/${random.letters(5)}${left}`, kind.type, options.join(), "0", "0"];
      text += `${fields.join(random.pick([" ", "\t", "   "]))}\n`;
      entries++;
    }
    return text;
  });
  return fleetOf(texts, entries, faults);
}

export const fleet = (count: number, options?: FleetOptions): Uint8Array[] => makeFleet(count, options).files;
