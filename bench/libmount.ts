import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Fleet } from "./corpus.js";

/** Seconds that libmount needs to read a fleet. Undefined without a C compiler and libmount's headers. */
export function timeLibmount({ files, entries }: Fleet): number | undefined {
  const folder = mkdtempSync(join(tmpdir(), "fsparam-bench-"));
  try {
    const program = join(folder, "libmount");
    if (spawnSync("cc", ["-O2", "-o", program, "bench/libmount.c", "-lmount"]).status !== 0) return undefined;
    const input = Buffer.concat(files.flatMap((file) => [file, Buffer.of(0)]));
    const [seconds, read] = execFileSync(program, { input, encoding: "utf8" }).split(" ").map(Number);
    if (read !== entries) throw new Error(`libmount read ${read} entries, not ${entries}`);
    return seconds;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
