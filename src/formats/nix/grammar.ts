// The grammar's package is an editor's plug-in. The build puts the parser alone in the place of this file, so that
// nobody has to install the editor.
import type { Parser } from "@lezer/common";
import { parser } from "@replit/codemirror-lang-nix";

export const nixParser: Parser = parser;
