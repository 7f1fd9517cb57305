import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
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

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function freeSlot(): Promise<Release | undefined> {
  for (let slot = 0; slot < GUEST_LIMIT; slot++) {
    const taken = await acquire(`guest-${slot}`, false);
    if (taken) return taken;
  }
  return undefined;
}

/** flock(2) wakes its waiters in no order, and would let a long run starve a short one. So each draws a ticket. */
async function slotInTurn(): Promise<Release> {
  const queue = join(CACHE, "locks/tickets");
  const ticket = `${Date.now()}-${process.pid}-${randomUUID()}`;
  mkdirSync(queue, { recursive: true });
  writeFileSync(join(queue, ticket), "");
  try {
    for (;;) {
      const ahead = readdirSync(queue).some((other) => other < ticket && isRunning(Number(other.split("-")[1])));
      const slot = ahead ? undefined : await freeSlot();
      if (slot) return slot;
      await sleep(250);
    }
  } finally {
    rmSync(join(queue, ticket));
  }
}

export async function withGuestSlot<T>(work: () => Promise<T>): Promise<T> {
  const release = await slotInTurn();
  try {
    return await work();
  } finally {
    release();
  }
}
