// The variables of a script that can have only one value.
import type { Assignment, ParsedScript, Statement } from "unbash";

const DECLARES = /^(?:export|readonly|local|declare|typeset)$/;
const MAY_BE_SECRET = /pass|pw|secret|token|key|cred/i;
/** A name that is not being expanded, or that is given a default: what may assign to a variable. */
const BARE_NAME = /(?<![\w/.$-]|\$\{)[A-Za-z_]\w*(?![\w/.-])|(?<=\$\{)\w+(?=:?=)/g;
/** A command that runs text from elsewhere, which may assign to anything. */
const READS_IN = /(?:^|[;&|{(]|\b(?:then|do|else))[ \t]*(?:source|\.|eval)[ \t]/gm;

function assignmentsOf({ command, background }: Statement): Assignment[] {
  if (command.type !== "Command" || background) return [];
  const { name, prefix, suffix } = command;
  // With a command, a prefix holds for that command alone; with a switch, a declaration may change the value.
  const isPlain = suffix.every((each) => each.type !== "Word" || /^-[rxg]+$/.test(each.text));
  const candidates = !name ? prefix : DECLARES.test(name.text) && isPlain ? suffix : [];
  return candidates.filter((each) => each.type === "Assignment");
}

/** Tells which assignments, among statements that run one after the other, are the only ones to their variables. */
export class Constants {
  readonly #text: string;
  #mentions: Map<string, number> | undefined;
  #lastReadIn = -1;

  constructor(text: string) {
    this.#text = text;
  }

  in(statement: ParsedScript["commands"][number]): Assignment[] {
    return assignmentsOf(statement).filter(
      ({ name, append, index, pos }) =>
        !append && !index && !MAY_BE_SECRET.test(name) && this.#mentionsOf(name) === 1 && pos > this.#lastReadIn,
    );
  }

  #mentionsOf(name: string): number | undefined {
    if (!this.#mentions) {
      const code = this.#text.replace(/^[ \t]*#.*/gm, (comment) => " ".repeat(comment.length));
      this.#mentions = new Map();
      for (const [found] of code.matchAll(BARE_NAME)) this.#mentions.set(found, (this.#mentions.get(found) ?? 0) + 1);
      this.#lastReadIn = [...code.matchAll(READS_IN)].at(-1)?.index ?? -1;
    }
    return this.#mentions.get(name);
  }
}
