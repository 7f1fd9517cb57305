import { refuse } from "./refusal.js";
import type { Rule } from "./rule.js";

/** The filesystem refuses a second use. */
export const onlyOnce = (key: string): Rule => ({
  when: [[key], [key]],
  severity: "error",
  atParse: true,
  check: (mount) => ({ ...refuse("may be given only once", { code: "conflict" }), at: mount.last(key) }),
});
