import type { SyntaxNode } from "@lezer/common";
import { nixParser } from "./grammar.js";

/** What ends a stretch of each kind of text, or must be stepped over in it. */
const NEXT = {
  code: /#.*|\/\*[\s\S]*?(?:\*\/|$)|"|''|[{}]|[A-Za-z_][\w'-]*|,(?=\s*\})/g,
  string: /\\[\s\S]|\$\$|\$\{|"/g,
  indented: /''(?:['$]|\\[\s\S])?|\$\$|\$\{/g,
} as const;

/**
 * The grammar misreads the escapes of indented strings, some block comments and a comma after a function's last
 * parameter. None of those says anything about a mount, so they are blanked, and positions stay.
 */
function withoutPitfalls(text: string): string {
  const open: (keyof typeof NEXT)[] = [];
  let result = "";
  const blank = (from: number, to: number): void => {
    result += text.slice(result.length, from) + " ".repeat(to - from);
  };
  let indented: { readonly start: number; readonly depth: number } | undefined;
  for (let at = 0; ; ) {
    const kind = open.at(-1) ?? "code";
    NEXT[kind].lastIndex = at;
    const found = NEXT[kind].exec(text);
    if (!found) return result + text.slice(result.length);
    const { index, 0: token } = found;
    at = index + token.length;
    if (token === "{" || token === "${") open.push("code");
    else if (token === "}" || (kind !== "code" && (token === '"' || token === "''"))) open.pop();
    else if (token === '"') open.push("string");
    else if (token === "''") open.push("indented");
    else if (!indented && /^[#/,]/.test(token)) blank(index, at);
    if (open.at(-1) === "indented") indented ??= { start: at, depth: open.length };
    if (indented && open.length < indented.depth) {
      blank(indented.start, index);
      indented = undefined;
    }
  }
}

export const parseNix = (text: string): SyntaxNode => nixParser.parse(withoutPitfalls(text)).topNode;

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}
