import type { Declarations } from "../schema/filesystem.js";
import { ceph } from "./ceph.js";
import { gfs2 } from "./gfs2.js";
import { ocfs2 } from "./ocfs2.js";

export const clusterFilesystems: Declarations = { ceph, gfs2, ocfs2 };
