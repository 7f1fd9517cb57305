// The language server's hover and completion, in CodeMirror's terms.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { completeAt } from "../src/editor/completion.js";
import type { Draft } from "../src/editor/draft.js";
import { type Help, hoverAt } from "../src/editor/hover.js";
import type { Setup } from "../src/mount/setup.js";
import { element } from "./dom.js";

/** Gives a text the page's format and target, once those are known. */
export type Assisted = (text: string) => { readonly setup: Setup; readonly draft: Draft } | undefined;

const showHelp = ({ title, about, facts }: Help): HTMLElement =>
  element(
    "div",
    { className: "cm-help" },
    element("code", {}, title),
    element("p", {}, about),
    ...facts.map(([term, text]) => element("p", { className: "quiet" }, `${term}: ${text}`)),
  );

export function assistance(assisted: Assisted): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    // After a blank, a list that nobody asked for would take the Enter that ends the line.
    const subject = (context.explicit || context.matchBefore(/\S/)) && assisted(context.state.doc.toString());
    const completion = subject && completeAt(subject.setup, subject.draft, context.pos);
    if (!completion) return null;
    const options = completion.candidates.map(({ text, kind, about, isOutdated }) => ({
      label: text,
      info: about,
      boost: isOutdated ? -2 : kind === "generic option" ? -1 : 0,
    }));
    return { from: completion.start, options, validFor: /^[\w.-]*$/ };
  }

  const hover = hoverTooltip((view, position) => {
    const subject = assisted(view.state.doc.toString());
    const help = subject && hoverAt(subject.setup, subject.draft, position);
    return help ? { pos: help.start, end: help.end, create: () => ({ dom: showHelp(help) }) } : null;
  });
  const activateOnCompletion = ({ label }: { label: string }): boolean => label.endsWith("=");
  return [autocompletion({ override: [complete], icons: false, activateOnCompletion }), hover];
}
