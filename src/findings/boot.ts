/** What a fault costs when systemd boots the machine. Like codes, the names are stable. */
export const BOOT_COSTS = {
  emergency: "the boot stops in emergency mode",
  "read-only-root": "the root is not remounted, so it lacks these options and may stay read-only",
  wait: "the boot waits for the device (90 seconds by default), then goes on without it",
  missing: "the boot goes on, and only this mount is missing",
  "options-lost": "systemd mounts this itself, and these options are not applied",
  "on-demand": "nothing happens, for this is mounted only on demand",
  unaffected: "systemd reads the line in spite of this, as far as its fourth field",
  unknown: "this file alone does not tell what happens",
} as const;

export type BootCost = keyof typeof BOOT_COSTS;
