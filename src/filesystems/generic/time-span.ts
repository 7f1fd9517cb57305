// Time spans as systemd reads them (parse_time in systemd 257).

/** A unit is the first of these that the text starts with, so "mins" is "min" and then a stray "s". */
const UNIT =
  "seconds?|sec|s|minutes?|min|months?|M|msec|ms|m|hours?|hr|h|days?|d|weeks?|w|years?|y|usec|us|\u03bcs|\u00b5s";
/** A number, which a unit, a blank or the end must follow. */
const TERM = new RegExp(String.raw`\s*(?:\+?\d+(?:\.\d+)?|\.\d+)(?![\d.])(?:\s*(?:${UNIT})|\s+|$)\s*`, "y");

export function isTimeSpan(text: string): boolean {
  if (text.trim() === "infinity") return true;
  TERM.lastIndex = 0;
  while (TERM.test(text)) if (TERM.lastIndex === text.length) return true;
  return false;
}

/** The span with its units as systemd spells them, if that is all that is wrong. */
export function respeltTimeSpan(text: string): string | undefined {
  const lower = text.toLowerCase().replace(/["']/g, "");
  if (/^(?:inf|infinit[ey]|never|none|forever|unlimited|-1)$/.test(lower)) return "infinity";
  const respelt = lower.replace(/(sec|min|hr)s/g, "$1");
  return isTimeSpan(respelt) ? respelt : undefined;
}
