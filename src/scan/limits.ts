import { CHUNK_SIZE } from "../engine/layout.js";

/** How much of a file `detectFormat` gets to see. */
export const HEAD_SIZE = 8192;
/** A longer fstab is an inventory rather than one machine's table, and its mount points are not compared. */
export const MOUNT_ORDER_LIMIT = CHUNK_SIZE;
