// Whether the kernel can load the character sets that the mount asks for.
import type { Facts } from "../../facts/facts.js";
import { lastOf, literalOf } from "./names.js";
import type { MachineRule } from "./rule.js";

/** The types that always load what iocharset= or nls= names, and those that read UTF-8 without a module. */
const LOADERS = /^(?:vfat|cifs|smb3|hfsplus|jfs|exfat|ntfs3|udf|iso9660)$/;
const OWN_UTF8 = /^(?:exfat|ntfs3|udf|iso9660)$/;

function lacks({ charsets, listsModules }: Facts, name: string): boolean | undefined {
  if (name === "default") return false;
  const state = charsets.get(name);
  return state ? state === "blocked" : listsModules || undefined;
}

function describe({ charsets }: Facts, name: string): string {
  if (charsets.has(name)) return `the module for ${name} is kept from loading`;
  if (name.startsWith("mac")) return `the machine has not loaded the module mac-${name.slice(3)}`;
  return `the machine has no character set ${name}`;
}

export const checkCharsets: MachineRule = (attempt, verdicts) => {
  const { facts, type = "", mount } = attempt;
  const isFat = type === "vfat" || type === "msdos";
  if (mount.trace.skipsFilesystem || !(isFat || LOADERS.test(type))) return;
  const [charset, codepage] = [lastOf(attempt, "iocharset", "nls"), isFat ? lastOf(attempt, "codepage") : undefined];
  const wanted = [
    { at: charset, name: type === "msdos" ? undefined : charset && literalOf(charset) },
    { at: codepage, name: codepage && /^[1-9]\d{0,3}$/.test(codepage.value ?? "") ? `cp${codepage.value}` : undefined },
  ];
  // FAT loads those of the kernel's build where none is named.
  const [page, set] = [facts.build?.get("FAT_DEFAULT_CODEPAGE"), facts.build?.get("FAT_DEFAULT_IOCHARSET")];
  if (isFat && !codepage && page) wanted.push({ at: undefined, name: `cp${page}` });
  if (type === "vfat" && !charset && set) wanted.push({ at: undefined, name: set });

  for (const { at, name } of wanted) {
    if (name === undefined || (name === "utf8" && OWN_UTF8.test(type))) continue;
    const fails = lacks(facts, name);
    if (at) verdicts.settle(at, fails, { code: "missing-driver", reason: describe(facts, name) });
    else if (fails) verdicts.fail("type", "missing-driver", `${describe(facts, name)}, its default`);
  }
  // Only the last is loaded.
  for (const at of attempt.options) {
    if ((at.key === charset?.key && at !== charset) || (at.key === codepage?.key && at !== codepage))
      verdicts.clear(at);
  }
};
