const NOT_PLAIN = /[^ -~]/;

let hidden: RegExp | undefined;

/** Controls, direction overrides, invisible characters, line separators and halves of surrogate pairs. */
function escapeHidden(text: string, spell: (character: string) => string): string {
  if (!NOT_PLAIN.test(text)) return text;
  // biome-ignore lint/complexity/useRegexLiterals: a literal would load Unicode's tables at every start
  hidden ??= new RegExp("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "gu");
  return text.replace(hidden, spell);
}

const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");

function spellForPeople(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return code < 0x100 ? `\\x${hex(code, 2)}` : code < 0x10000 ? `\\u${hex(code, 4)}` : `\\u{${hex(code, 5)}}`;
}

const spellForJson = (character: string): string =>
  character.replace(/./gs, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);

/** Text that a terminal can only show, on one line and in the order in which it is written. */
export const visible = (text: string): string => escapeHidden(text, spellForPeople);

export const visibleWithTabs = (text: string): string =>
  /[^\t -~]/.test(text) ? escapeHidden(text, (each) => (each === "\t" ? each : spellForPeople(each))) : text;

/** JSON.stringify leaves DEL, the C1 controls and direction overrides as they are. */
export const toJson = (value: unknown): string => escapeHidden(JSON.stringify(value), spellForJson);
