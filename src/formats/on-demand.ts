// The formats that bring a parser of their own. Loading one takes longer than most runs take in all.
import type { Format } from "./format.js";

interface Group {
  readonly names: readonly string[];
  /** The command's build makes a file of its own for each module that is imported here. */
  readonly load: () => Promise<readonly Format[]>;
}

const GROUPS: readonly Group[] = [
  {
    names: ["yaml", "kubernetes", "compose", "ansible", "cloud-init", "ignition"],
    load: async () => (await import("./yaml/index.js")).yamlFormats,
  },
  { names: ["shell", "dockerfile"], load: async () => (await import("./shell/index.js")).shellFormats },
  { names: ["nix"], load: async () => (await import("./nix/index.js")).nixFormats },
  {
    names: ["markdown"],
    async load() {
      const others = await Promise.all(["yaml", "shell", "nix"].map(loadFormats));
      return [(await import("./markdown.js")).markdownFormat(others.flat())];
    },
  },
];

export const ON_DEMAND_FORMAT_NAMES: readonly string[] = GROUPS.flatMap(({ names }) => names);

const NONE: readonly Format[] = [];
const loaded = new Map<Group, Promise<readonly Format[]>>();

/**
 * The `formats` that a checker needs to read the named one: none if it is built in or unknown. Names that share a
 * parser get the same array each time, so it can key a cache of checkers.
 */
export async function loadFormats(name: string): Promise<readonly Format[]> {
  const group = GROUPS.find(({ names }) => names.includes(name));
  if (!group) return NONE;
  const formats = loaded.get(group) ?? group.load();
  loaded.set(group, formats);
  return formats;
}
