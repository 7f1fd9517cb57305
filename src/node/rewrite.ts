import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { writeAll } from "./io.js";
import { type RawPath, toSystemPath } from "./paths.js";

const COPY_SIZE = 262_144;

/** A kill can leave one of these behind. */
export const isTemporary = (name: string): boolean => /^\.fsparam-\w+\.tmp$/.test(name);

/** The file could be written, but only at a loss. */
export class UnsafeRewrite extends Error {}

interface Draft {
  readonly fd: number;
  readonly path: RawPath;
  readonly target: RawPath;
}

const isSameFile = (a: fs.Stats, b: fs.Stats): boolean =>
  a.dev === b.dev && a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs;

/**
 * Replaces parts of a file, all or nothing: a new copy grows beside it and takes its place in one rename. Nothing is
 * written before the first replacement. Call `close` whatever happens.
 */
export class Rewrite {
  readonly #path: RawPath;
  readonly #source: number;
  readonly #stats: fs.Stats;
  #draft: Draft | undefined;
  #isCommitted = false;
  #copied = 0;

  /** `source` is the file at `path`, open for reading. */
  constructor(path: RawPath, source: number) {
    this.#path = path;
    this.#source = source;
    this.#stats = fs.fstatSync(source);
  }

  /** Replacements come in the order of the file. */
  replace(from: number, to: number, bytes: Uint8Array): void {
    this.#draft ??= this.#begin();
    this.#copyTo(this.#draft.fd, from);
    writeAll(this.#draft.fd, bytes);
    this.#copied = to;
  }

  commit(): void {
    if (!this.#draft) return;
    const { fd, path, target } = this.#draft;
    const { uid, gid, mode, size } = this.#stats;
    this.#copyTo(fd, size);
    const made = fs.fstatSync(fd);
    // In this order, because a change of owner clears the set-ID bits.
    if (made.uid !== uid || made.gid !== gid) fs.fchownSync(fd, uid, gid);
    fs.fchmodSync(fd, mode & 0o7777);
    fs.fsyncSync(fd);
    if (!isSameFile(this.#stats, fs.statSync(toSystemPath(target)))) throw new UnsafeRewrite("it changed meanwhile");
    fs.renameSync(toSystemPath(path), toSystemPath(target));
    this.#isCommitted = true;
  }

  close(): void {
    if (!this.#draft) return;
    fs.closeSync(this.#draft.fd);
    if (!this.#isCommitted) fs.rmSync(toSystemPath(this.#draft.path), { force: true });
  }

  #begin(): Draft {
    if (this.#stats.nlink > 1) throw new UnsafeRewrite("it has other hard links, which would keep the old text");
    const target = fs.realpathSync.native(toSystemPath(this.#path), "latin1") as RawPath;
    // A rename asks only the directory for leave.
    fs.accessSync(toSystemPath(target), fs.constants.W_OK);
    const path = join(dirname(target), `.fsparam-${Math.random().toString(36).slice(2)}.tmp`) as RawPath;
    return { fd: fs.openSync(toSystemPath(path), "wx", 0o600), path, target };
  }

  #copyTo(fd: number, end: number): void {
    const buffer = Buffer.allocUnsafe(Math.min(Math.max(end - this.#copied, 0), COPY_SIZE));
    while (this.#copied < end) {
      const count = fs.readSync(this.#source, buffer, 0, Math.min(buffer.length, end - this.#copied), this.#copied);
      if (count === 0) throw new UnsafeRewrite("it changed meanwhile");
      writeAll(fd, buffer.subarray(0, count));
      this.#copied += count;
    }
  }
}
