import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  placeholder,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { labelOf, quickFixFor } from "../src/editor/quick-fix.js";
import type { Diagnostic, Fix } from "../src/index.js";
import { type Assisted, assistance } from "./assistance.js";

const theme = EditorView.theme({
  "&": { maxHeight: "60vh", fontSize: "14px" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.7" },
  ".cm-content": { minHeight: "200px", padding: "8px 0", caretColor: "var(--text)" },
  ".cm-gutters": { background: "var(--sunken)", color: "var(--quiet)", borderColor: "var(--line)" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 8px 0 14px" },
  ".cm-line": { paddingLeft: "10px" },
  ".cm-comment, .cm-placeholder": { color: "var(--quiet)" },
  ".cm-lintRange": {
    background: "color-mix(in srgb, var(--tone) 14%, transparent)",
    textDecoration: "underline wavy var(--tone)",
    textUnderlineOffset: "4px",
  },
  ".cm-lintRange-error": { "--tone": "var(--error)" },
  ".cm-lintRange-warning": { "--tone": "var(--warning)" },
  ".cm-lintRange-info": { "--tone": "var(--quiet)" },
  ".cm-tooltip, .cm-panels": { background: "var(--card)", color: "var(--text)", borderColor: "var(--line)" },
  ".cm-tooltip": { maxWidth: "min(480px, 90vw)" },
  ".cm-help": { padding: "6px 10px", fontSize: "13px" },
  ".cm-help p": { margin: "2px 0" },
});

const commentLines = new MatchDecorator({ regexp: /^\s*#.*/g, decoration: Decoration.mark({ class: "cm-comment" }) });
const comments = ViewPlugin.define(
  (view) => ({
    decorations: commentLines.createDeco(view),
    update(update: ViewUpdate) {
      this.decorations = commentLines.updateDeco(update, this.decorations);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

export interface EditorEvents {
  onChange(): void;
  onSelect(): void;
  assisted: Assisted;
}

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, text: string, { onChange, onSelect, assisted }: EditorEvents) {
    this.#view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
        placeholder("Paste or drop your file here"),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        comments,
        assistance(assisted),
        EditorView.lineWrapping,
        theme,
        EditorView.contentAttributes.of({ "aria-label": "File to check" }),
        // A dropped file replaces the text; the page handles that.
        EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
        EditorView.updateListener.of(({ docChanged, selectionSet }) => {
          if (docChanged) onChange();
          else if (selectionSet) onSelect();
        }),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  get cursor(): number {
    return this.#view.state.selection.main.from;
  }

  lineAt(position: number): number {
    return this.#view.state.doc.lineAt(Math.min(position, this.#view.state.doc.length)).number;
  }

  focus(): void {
    this.#view.focus();
  }

  select(line: number, column: number, endColumn = column): void {
    const { from, to } = this.#range(line, column, endColumn);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.focus();
  }

  apply(line: number, { column, endColumn, text }: Fix): void {
    this.#view.dispatch({ changes: { ...this.#range(line, column, endColumn), insert: text } });
  }

  underline(diagnostics: readonly Diagnostic[]): void {
    const marks = diagnostics.map((diagnostic) => {
      const { line, column, endColumn, severity, message, code } = diagnostic;
      const edit = quickFixFor(diagnostic);
      return {
        ...this.#range(line, column, endColumn),
        severity: severity === "note" ? ("info" as const) : severity,
        message,
        source: code,
        actions: edit && [{ name: labelOf(diagnostic), apply: () => this.apply(line, edit) }],
      };
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  #range(line: number, column: number, endColumn: number): { from: number; to: number } {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return { from: Math.min(from + column - 1, to), to: Math.min(from + endColumn - 1, to) };
  }
}
