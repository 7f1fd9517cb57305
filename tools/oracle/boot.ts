import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { kernelFiles, pack, sh, userlandArchive } from "./images.js";
import { withGuestSlot, withLock } from "./locks.js";
import type { Target } from "./targets.js";

export interface Guest {
  readonly target: Target;
  /** Put into the guest's root, by name. "init" is process 1; it answers on /dev/ttyS1 and reboots when done. */
  readonly files: { readonly init: string } & Readonly<Record<string, string>>;
  /** Gets each line as the guest writes it. */
  onLine(line: string): void;
}

/** A guest that says nothing for this long has hung. */
const SILENCE_MS = 180_000;
/** Without norandmaps, QEMU translates every program anew each time it starts. */
const KERNEL_ARGUMENTS =
  "console=ttyS0 loglevel=1 panic=-1 mitigations=off nokaslr norandmaps init_on_alloc=0 cryptomgr.notests";

async function run({ target, files, onLine }: Guest, work: string): Promise<string> {
  const { root, image, modules } = await withLock("build", () => ({
    root: userlandArchive(target.utilLinux),
    ...kernelFiles(target.kernel),
  }));
  mkdirSync(join(work, "job"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(work, "job", name), text, { mode: 0o755 });
  pack(join(work, "job"), join(work, "job.cpio"));
  sh('cat "$root" "$modules" job.cpio > initrd', { root, modules }, work);
  const machine = "-cpu Nehalem -m 3000 -nic none -display none -monitor none -no-reboot -serial file:console";
  const boot = ["-serial", "stdio", "-kernel", image, "-initrd", "initrd", "-append", KERNEL_ARGUMENTS];
  const qemu = spawn("nice", ["qemu-system-x86_64", ...machine.split(" "), ...boot], {
    cwd: work,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const watchdog = setTimeout(() => qemu.kill("SIGKILL"), SILENCE_MS);
  try {
    const closed = once(qemu, "close");
    for await (const line of createInterface({ input: qemu.stdout, crlfDelay: Number.POSITIVE_INFINITY })) {
      watchdog.refresh();
      onLine(line);
    }
    await closed;
  } finally {
    clearTimeout(watchdog);
    qemu.kill("SIGKILL");
  }
  return readFileSync(join(work, "console"), "utf8");
}

/** Boots a guest with no network card and no disk of the host. Resolves to its console's text when it has ended. */
export const bootGuest = (guest: Guest): Promise<string> =>
  withGuestSlot(async () => {
    const work = mkdtempSync(join(tmpdir(), "oracle-"));
    try {
      return await run(guest, work);
    } finally {
      rmSync(work, { recursive: true, force: true });
    }
  });
