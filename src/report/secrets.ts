import { isAnyonesOption } from "../mount/vocabulary.js";

const MASK = "*";
/** A quick test that passes over most lines. */
export const MAY_HOLD_SECRET = /p[as][asw]|ssword|pwd|secret|token|key|user(?:name)?=|:\S{1,256}@/i;
/** Generous, so that a misspelt "password" hides its value too. */
const SECRET_KEY =
  /(?:p[as]{1,4}w[a-z]{0,4}|pass[a-z]{0,6}|ssword|pwd|secret|token|(?:access|account|api|secret)_?key)\d?/.source;
const SECRET_START = new RegExp(`${SECRET_KEY}(?:=|["']?[ \\t]*[:=][ \\t]*)|\\buser(?:name)?=[^,%\\s]{0,256}%`, "gi");
/** "password:x" and "password-x", where a slip has replaced the equals sign. */
const MISTYPED_START = /(?<=^|[,\s])password[-_;+ ](?!stdin|file)/gi;
const IN_ADDRESS = /(?<=(?:^|\/\/|[#\s"'])[\w.%+-]{1,256}:)(?![/\s])\S{1,256}(?=@)/g;
const NEXT_OPTION = /,([\w.+-]+)(?=[=,\s"']|$)|[ \t]+\d(?:[ \t]+\d)?[ \t\r]*$/y;

/** A secret runs to the next option that anybody knows, since whatever lies between is probably more of it. */
function secretEnd(text: string, start: number): number {
  const quote = text[start] === '"' || text[start] === "'" ? text.indexOf(text[start] as string, start + 1) : -1;
  for (let at = Math.max(start, quote + 1); at < text.length; at++) {
    const isBreak =
      text[at] === "," ? text[at - 1] !== "," : /\s/.test(text[at] as string) && !/\s/.test(text[at - 1] ?? "");
    if (!isBreak) continue;
    NEXT_OPTION.lastIndex = at;
    const next = NEXT_OPTION.exec(text);
    if (next && (next[1] === undefined || isAnyonesOption(next[1]))) return at;
  }
  return text.length;
}

export const maskRange = (text: string, start: number, end: number): string =>
  text.slice(0, start) + MASK.repeat(end - start) + text.slice(end);

function maskAfter(text: string, starts: RegExp): string {
  let masked = "";
  starts.lastIndex = 0;
  for (let found = starts.exec(text); found; found = starts.exec(text)) {
    const start = starts.lastIndex;
    starts.lastIndex = secretEnd(text, start);
    masked += text.slice(masked.length, start) + MASK.repeat(starts.lastIndex - start);
  }
  return masked + text.slice(masked.length);
}

/** Replaces each character of every password in a line by "*", so that columns stay where they are. */
export function maskSecrets(line: string): string {
  if (!MAY_HOLD_SECRET.test(line)) return line;
  const masked = maskAfter(maskAfter(line, SECRET_START), MISTYPED_START);
  return masked.includes("@") ? masked.replace(IN_ADDRESS, (secret) => MASK.repeat(secret.length)) : masked;
}
