import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CACHE } from "./images.js";

/** How many guests may run at once on this machine, over all runs. */
export const GUEST_LIMIT = Math.max(1, Number(process.env.ORACLE_GUESTS) || 2);

type Release = () => void;

/** flock(1) holds the lock until its input closes, so a run that dies leaves none behind. */
function acquire(name: string, wait: boolean): Promise<Release | undefined> {
  const folder = join(CACHE, "locks");
  mkdirSync(folder, { recursive: true });
  const command = [...(wait ? [] : ["-n"]), join(folder, name), "-c", "echo; exec cat"];
  const holder = spawn("flock", command, { stdio: ["pipe", "pipe", "inherit"] });
  return new Promise((resolve, reject) => {
    holder.stdout.once("data", () => resolve(() => holder.stdin.end()));
    holder.once("close", () => resolve(undefined));
    holder.once("error", reject);
  });
}

export async function withLock<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  const release = await acquire(name, true);
  if (!release) throw new Error(`cannot lock ${name} in ${CACHE}`);
  try {
    return await work();
  } finally {
    release();
  }
}

export async function withGuestSlot<T>(work: () => Promise<T>): Promise<T> {
  // Only the head of the queue polls, so that a long run cannot take back each slot that it frees.
  const release = await withLock("queue", async () => {
    for (;;) {
      for (let slot = 0; slot < GUEST_LIMIT; slot++) {
        const taken = await acquire(`guest-${slot}`, false);
        if (taken) return taken;
      }
      await sleep(500);
    }
  });
  try {
    return await work();
  } finally {
    release();
  }
}
