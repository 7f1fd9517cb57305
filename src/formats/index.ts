import type { Format } from "./format.js";
import { fstab } from "./fstab.js";

/** The formats that need no other package. Those built on YAML are in ./yaml/. */
export const builtInFormats: readonly Format[] = [fstab];
