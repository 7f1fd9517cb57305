import type { Field } from "./format.js";
import { implied } from "./text/fields.js";

/** `mount -s` makes mount.nfs and mount.cifs add "sloppy", with which the kernel skips what it does not know. */
export function withSloppy(type: Field | undefined, options: readonly Field[]): readonly Field[] {
  const [first] = options;
  return first && /^(?:nfs4?|cifs|smb3)$/.test(type?.text ?? "") ? [implied("sloppy", first), ...options] : options;
}
