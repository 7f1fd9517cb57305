import type { Declarations } from "../schema/filesystem.js";
import { jffs2 } from "./jffs2.js";
import { ubifs } from "./ubifs.js";

export const flashFilesystems: Declarations = { ubifs, jffs2 };
