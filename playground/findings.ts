import { labelOf, quickFixFor } from "../src/editor/quick-fix.js";
import type { Diagnostic, Layer, Report, Target } from "../src/index.js";
import { byId, element, plural, quiet, refill } from "./dom.js";
import type { Editor } from "./editor.js";

const MOST_LISTED = 200;

export const LAYER_NAMES: Readonly<Record<Layer, string>> = {
  file: "the file's syntax",
  mount: "mount(8)",
  helper: "the mount helper",
  syscall: "the system call",
  vfs: "the kernel's generic flags",
  security: "the security module",
  filesystem: "the filesystem",
};

export function showVerdict(tone: string, text: string): void {
  byId("verdict", HTMLElement).className = tone;
  byId("verdict-text", HTMLElement).textContent = text;
}

function verdictOf(
  { entryCount, errorCount, warningCount, uncheckedCount }: Report,
  target: Target,
): [tone: string, text: string] {
  const on = `on ${target.distribution ?? `Linux ${target.kernel}`}`;
  const unchecked = uncheckedCount > 0 ? `; ${uncheckedCount} not checked` : "";
  const warnings = warningCount > 0 ? ` and ${plural(warningCount, "warning")}` : "";
  if (errorCount > 0) return ["error", `${plural(errorCount, "error")}${warnings} ${on}${unchecked}`];
  if (warningCount > 0) return ["warning", `No errors, but ${plural(warningCount, "warning")} ${on}${unchecked}`];
  if (entryCount === 0) return ["note", "No mounts to check yet"];
  return [
    uncheckedCount > 0 ? "note" : "ok",
    `No faults in the options of ${plural(entryCount, "mount")} ${on}${unchecked}`,
  ];
}

function itemFor(diagnostic: Diagnostic, editor: Editor): HTMLElement {
  const { line, column, endColumn, severity, message, code, layer } = diagnostic;
  const edit = quickFixFor(diagnostic);
  const where = element(
    "span",
    { className: "quiet" },
    element("span", { className: "tag" }, severity),
    ` on line ${line} · ${code} · ${LAYER_NAMES[layer]}`,
  );
  const applyEdit = edit && (() => editor.apply(line, edit));
  return element(
    "li",
    { className: severity },
    element("button", { className: "plain", onclick: () => editor.select(line, column, endColumn) }, message, where),
    edit && element("button", { onclick: applyEdit }, labelOf(diagnostic)),
  );
}

export function showFindings(report: Report, target: Target, editor: Editor, notice: string | undefined): void {
  const diagnostics = [...report.diagnostics];
  const [tone, text] = verdictOf(report, target);
  showVerdict(notice && tone === "ok" ? "warning" : tone, text);
  const fixable = diagnostics.filter(({ fix }) => fix).length;
  const fixAll = byId("fix-all", HTMLButtonElement);
  fixAll.hidden = fixable === 0;
  fixAll.textContent = fixable === 1 ? "Apply the certain fix" : `Apply ${fixable} certain fixes`;

  const more = diagnostics.length - MOST_LISTED;
  const remark = (remarkText: string | undefined | false) => (remarkText ? [element("li", {}, quiet(remarkText))] : []);
  refill(
    byId("findings", HTMLElement),
    ...remark(notice),
    ...remark(target.note),
    ...diagnostics.slice(0, MOST_LISTED).map((diagnostic) => itemFor(diagnostic, editor)),
    ...remark(more > 0 && `${more} more are underlined above.`),
  );
}
