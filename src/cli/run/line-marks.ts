// Whoever checks a part of a file cannot know how many lines precede it, so it leaves marks for the main thread to fill
// in. No input can forge one, since control characters from input are always escaped.
const MARK = "\0";

export const markLine = (line: number): string => MARK + line + MARK;

export function fillLines(text: string, linesBefore: number): string {
  const pieces = text.split(MARK);
  for (let at = 1; at < pieces.length; at += 2) pieces[at] = String(linesBefore + Number(pieces[at]));
  return pieces.join("");
}
