let isFrugal = false;

/**
 * V8 lets each thread's heap grow to several times what is live, which alone would break the bound on memory when every
 * line is faulty. Not for the start of a run: with changed flags, Node compiles its own modules anew in each thread.
 */
export async function keepHeapsSmall(): Promise<void> {
  if (isFrugal) return;
  isFrugal = true;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--heap-growing-percent=20");
  // A chunk's findings die together, soon: placing them with long-lived objects only makes work. And with every core
  // busy, a collection that waits for helper threads takes longer.
  setFlagsFromString("--no-allocation-site-pretenuring");
  setFlagsFromString("--no-parallel-scavenge");
}
