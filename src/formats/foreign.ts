import type { Format } from "./format.js";

/** A walk passes over such a file in silence. One that is named gets this note. */
export const foreign: Format = {
  name: "foreign",
  about: "another system's table of mounts, or crypttab and its kin, which are recognised but not checked",
  streams: false,
  read({ text }, sink) {
    const start = Math.max(text.search(/^[^#*\s]/m), 0);
    const reason = "this is no table of Linux's mounts, and was not checked; if it is one, name its format";
    sink.report({ severity: "note", code: "unsupported-dialect", reason, start, end: start + 1 });
  },
};
