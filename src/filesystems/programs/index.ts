import type { Declarations } from "../schema/filesystem.js";
import { fuse } from "./fuse.js";
import { lowntfs3g, ntfs, ntfs3g } from "./ntfs-3g.js";
import { sshfs } from "./sshfs.js";

export const programFilesystems: Declarations = { "ntfs-3g": ntfs3g, "lowntfs-3g": lowntfs3g, ntfs, sshfs, fuse };
