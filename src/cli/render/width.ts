/** East Asian wide and full-width blocks. */
const WIDE_BLOCKS =
  "\\u1100-\\u115f\\u2e80-\\u303e\\u3041-\\u4dbf\\u4e00-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3\\uf900-\\ufaff" +
  "\\ufe10-\\ufe19\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6\\u{16fe0}-\\u{1b2ff}\\u{1f200}-\\u{1f2ff}\\u{20000}-\\u{3fffd}";
const ZERO_BLOCKS = "\\u1160-\\u11ff";
const TAB_STOP = 8;

let classes: { readonly wide: RegExp; readonly zero: RegExp } | undefined;

/** The columns that a terminal gives to text without control characters. */
export function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  classes ??= {
    wide: new RegExp(`(?!\\p{Regional_Indicator})[${WIDE_BLOCKS}\\p{Emoji_Presentation}]`, "u"),
    zero: new RegExp(`[${ZERO_BLOCKS}\\p{Mn}\\p{Me}]`, "u"),
  };
  let width = 0;
  for (const character of text) width += classes.zero.test(character) ? 0 : classes.wide.test(character) ? 2 : 1;
  return width;
}

/** Turns tabs into spaces, for text that starts at `column`. */
export function expandTabs(text: string, column: number): string {
  let expanded = "";
  let width = column;
  let start = 0;
  for (let tab = text.indexOf("\t"); tab >= 0; tab = text.indexOf("\t", start)) {
    const before = text.slice(start, tab);
    width += widthOf(before);
    const gap = TAB_STOP - (width % TAB_STOP);
    width += gap;
    expanded += before + " ".repeat(gap);
    start = tab + 1;
  }
  return expanded + text.slice(start);
}
