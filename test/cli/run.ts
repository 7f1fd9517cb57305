import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { scratchDirectory } from "../support/scratch.js";

export const COMMAND = resolve("dist/bin/fsparam.js");
export const CLEAN = "/dev/sda1 /data ext4 noatime 0 2\n";
export const FAULTY = "/dev/sda1 /data ext4 realtime 0 2\n";
export const MENDED = "/dev/sda1 /data ext4 relatime 0 2\n";
export const WARNED = "/dev/sda1 /data ext4 ro,rw 0 2\n";
export const UNCHECKED = "pool /pool apfs xattr 0 0\n";

/** A new directory with these files, and ways to run the built command in it. */
export function directoryWith(files = {}) {
  const cwd = scratchDirectory();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const spawn = (program, args, { env, ...options } = {}) =>
    spawnSync(program, args, {
      cwd,
      encoding: "utf8",
      maxBuffer: 1 << 28,
      env: { PATH: process.env.PATH, ...env },
      ...options,
    });
  const run = (args, options) =>
    spawn(process.execPath, [COMMAND, ...(Array.isArray(args) ? args : args.split(" "))], options);
  return {
    path: (name) => join(cwd, name),
    run,
    json(args, options) {
      const result = run(`${args} --format json`, options);
      return { ...result, ...JSON.parse(result.stdout) };
    },
    shell: (script, options) =>
      spawn("bash", ["--norc", "-c", `fsparam() { "$0" "$COMMAND" "$@"; }; ${script}`, process.execPath], {
        ...options,
        env: { COMMAND, ...options?.env },
      }),
  };
}

export const placesOf = ({ diagnostics }) => diagnostics.map(({ file, line }) => `${file}:${line}`);
