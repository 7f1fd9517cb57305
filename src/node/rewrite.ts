import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { copyAttributes } from "./attributes.js";
import { heedSignals, onInterruption } from "./interruption.js";
import { isSystemError, reasonOf, writeAll } from "./io.js";
import { type RawPath, toSystemPath } from "./paths.js";

const COPY_SIZE = 262_144;

/** SIGKILL or a power cut can leave one of these behind. */
export const isTemporary = (name: string): boolean => /^\.fsparam-\w+\.tmp$/.test(name);

/** The file could be written, but only at a loss. */
export class UnsafeRewrite extends Error {}

interface Draft {
  readonly fd: number;
  readonly path: RawPath;
  readonly target: RawPath;
}

/** The change time moves with the mode, the owner and the attributes too. */
const isSameFile = (a: fs.Stats, b: fs.Stats): boolean =>
  a.dev === b.dev && a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs;

/** Writes the bytes of `from` between `start` and `end` at the same place in `to`, or else where `to` stands. */
function copyRange(from: number, to: number, start: number, end: number, isAtSamePlace = false): void {
  const buffer = Buffer.allocUnsafe(Math.min(Math.max(end - start, 0), COPY_SIZE));
  for (let at = start; at < end; ) {
    const count = fs.readSync(from, buffer, 0, Math.min(buffer.length, end - at), at);
    if (count === 0) throw new UnsafeRewrite("it changed meanwhile");
    at += fs.writeSync(to, buffer, 0, count, isAtSamePlace ? at : null);
  }
}

/**
 * Replaces parts of a file, all or nothing: a new copy grows beside it and takes its place in one rename. Nothing is
 * written before the first replacement. Call `close` whatever happens.
 */
export class Rewrite {
  readonly #path: RawPath;
  readonly #source: number;
  readonly #stats: fs.Stats;
  #draft: Draft | undefined;
  #stopListening: (() => Promise<void>) | undefined;
  /** The draft has become the file, or is the only whole copy of it. */
  #keepsDraft = false;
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
    copyRange(this.#source, this.#draft.fd, this.#copied, from);
    writeAll(this.#draft.fd, bytes);
    this.#copied = to;
  }

  /** To be called often: while there is a draft, SIGINT and SIGTERM wait for this. */
  async pause(): Promise<void> {
    if (this.#draft) await heedSignals();
  }

  async commit(): Promise<void> {
    if (!this.#draft) return;
    const { fd, path, target } = this.#draft;
    const { uid, gid, mode, size } = this.#stats;
    copyRange(this.#source, fd, this.#copied, size);
    const made = fs.fstatSync(fd);
    // In this order, because a change of owner clears the set-ID bits and a file's capabilities.
    if (made.uid !== uid || made.gid !== gid) fs.fchownSync(fd, uid, gid);
    const attributes = await copyAttributes(this.#source, fd);
    if (typeof attributes === "object") {
      throw new UnsafeRewrite(`its ACL, extended attributes or SELinux label cannot be kept: ${attributes.failure}`);
    }
    if (attributes === "copied") fs.fchmodSync(fd, mode & 0o7777);
    fs.fsyncSync(fd);
    await heedSignals();
    if (!isSameFile(this.#stats, fs.statSync(toSystemPath(target)))) throw new UnsafeRewrite("it changed meanwhile");
    if (attributes === "no-means") return this.#overwrite(this.#draft, made.size);
    fs.renameSync(toSystemPath(path), toSystemPath(target));
    this.#keepsDraft = true;
  }

  async close(): Promise<void> {
    try {
      if (this.#draft) fs.closeSync(this.#draft.fd);
      this.#discard();
    } finally {
      await this.#stopListening?.();
    }
  }

  #discard(): void {
    if (this.#draft && !this.#keepsDraft) fs.rmSync(toSystemPath(this.#draft.path), { force: true });
  }

  #begin(): Draft {
    if (this.#stats.nlink > 1) throw new UnsafeRewrite("it has other hard links, which would keep the old text");
    const target = fs.realpathSync.native(toSystemPath(this.#path), "latin1") as RawPath;
    // A rename asks only the directory for leave.
    fs.accessSync(toSystemPath(target), fs.constants.W_OK);
    const path = join(dirname(target), `.fsparam-${Math.random().toString(36).slice(2)}.tmp`) as RawPath;
    this.#stopListening = onInterruption(() => this.#discard());
    return { fd: fs.openSync(toSystemPath(path), "wx+", 0o600), path, target };
  }

  /** Where attributes cannot be copied, the file keeps them by keeping its inode. The draft is on disk meanwhile. */
  #overwrite({ fd, path, target }: Draft, size: number): void {
    const old = this.#stats.size;
    const file = fs.openSync(toSystemPath(target), "r+");
    try {
      // Growing comes first, so that a full disk shows while it can still be undone.
      copyRange(fd, file, old, size, true);
      this.#keepsDraft = true;
      copyRange(fd, file, 0, Math.min(old, size), true);
      fs.ftruncateSync(file, size);
      fs.fsyncSync(file);
      this.#keepsDraft = false;
    } catch (error) {
      if (!this.#keepsDraft) fs.ftruncateSync(file, old);
      if (!this.#keepsDraft || !isSystemError(error)) throw error;
      throw new UnsafeRewrite(`${reasonOf(error)}, and it may be half written; ${basename(path)} holds all of it`);
    } finally {
      fs.closeSync(file);
    }
  }
}
