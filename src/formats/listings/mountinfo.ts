import { isPrintedOptions, listing } from "./proc-mounts.js";

/** ID PARENT DEVICE ROOT TARGET OPTIONS [TAG...] - TYPE SOURCE OPTIONS, where the source may be empty. */
export const mountinfo = listing("mountinfo", "/proc/PID/mountinfo", (words) => {
  const dash = words.findIndex(({ text }, at) => at > 5 && text === "-");
  const ofMount = words.slice(5, dash).find(isPrintedOptions);
  const ofSuperblock = words.slice(dash + 2).findLast(isPrintedOptions);
  return dash > 0 && ofMount && ofSuperblock ? { type: words[dash + 1], options: [ofMount, ofSuperblock] } : undefined;
});
