import type { Sink } from "../format.js";

/** For formats in which one text can serve many mounts. Its faults are to be reported once. */
export function withoutRepeats(sink: Sink): Sink {
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && Boolean(seen.add(key));
  return {
    report(finding) {
      if (isNew(`${finding.code} ${finding.start}`)) sink.report(finding);
    },
    entry(entry) {
      const place = entry.options.map(({ start, text }) => `${start} ${text}`).join() || entry.start;
      if (isNew(`${entry.type?.text} ${place}`)) sink.entry(entry);
    },
  };
}
