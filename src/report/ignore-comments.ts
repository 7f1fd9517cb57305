export const IGNORE_MARK = "fsparam-ignore";

const TRAILING = /[ \t][#;][ \t]*fsparam-ignore\b:?([ \t\w,-]*)/;
const ALONE = /^[ \t]*[#;][ \t]*fsparam-ignore\b:?([ \t\w,-]*)/;

function covers(comment: RegExpExecArray | null, code: string): boolean {
  if (!comment) return false;
  const codes = (comment[1] ?? "").split(/\s--/)[0]?.match(/[\w-]+/g);
  return !codes || codes.includes(code);
}

/** "# fsparam-ignore", with codes or without, covers the line that it ends or, standing alone, the next. */
export function isIgnoredByComment(text: string, position: number, code: string): boolean {
  const start = position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
  const end = text.indexOf("\n", position);
  if (covers(TRAILING.exec(text.slice(start, end < 0 ? undefined : end)), code)) return true;
  const previous = start < 2 ? 0 : text.lastIndexOf("\n", start - 2) + 1;
  return start > 0 && covers(ALONE.exec(text.slice(previous, start - 1)), code);
}
