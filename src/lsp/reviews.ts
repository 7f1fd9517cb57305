// Keeps the diagnostics of the open documents up to date.
import { pathToFileURL } from "node:url";
import type { Connection, Diagnostic } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Draft } from "../editor/draft.js";
import { maskText } from "../report/masking/text.js";
import type { Settings, SettingsError } from "../settings/settings.js";
import { MOST_DIAGNOSTICS } from "./diagnose.js";
import { diagnosticOf, type Located, locate, mistakeOf, remark } from "./protocol.js";
import { pathOf, subjectOf } from "./subject.js";
import { diagnoseAside, type StartThread } from "./thread.js";

export interface ServerOptions {
  /** They win over every settings file. */
  readonly flags: Settings;
  readonly verbose: boolean;
  readonly startThread: StartThread;
}

/** What is known of one version of a document. */
export interface Review {
  readonly draft?: Draft | undefined;
  readonly found: readonly Located[];
  readonly mistake?: SettingsError | undefined;
}

interface Run {
  readonly abort: AbortController;
  /** Undefined if it was given up. */
  readonly review: Promise<Review | undefined>;
}

/** Keys that come faster than this are checked together. */
const PAUSE_MS = 50;

export class Reviews {
  readonly #connection: Connection;
  readonly #options: ServerOptions;
  readonly #runs = new Map<string, Run>();
  /** By the URI of the document that it spoils. */
  readonly #mistakes = new Map<string, SettingsError>();

  constructor(connection: Connection, options: ServerOptions) {
    this.#connection = connection;
    this.#options = options;
  }

  /** Undefined if the document changes before it is ready. */
  async of(uri: string): Promise<Review | undefined> {
    const run = this.#runs.get(uri);
    const review = await run?.review;
    return run?.abort.signal.aborted ? undefined : review;
  }

  renew(document: TextDocument): void {
    this.#runs.get(document.uri)?.abort.abort();
    const abort = new AbortController();
    const review = this.#review(document, abort.signal).then(
      (done) => {
        if (done && !abort.signal.aborted) this.#publish(document, done);
        return done;
      },
      (error: unknown) => {
        this.#connection.console.error(maskText(error instanceof Error ? (error.stack ?? "") : String(error)));
        const message = "not checked: this is a bug in fsparam; please report it, with the server's log";
        if (!abort.signal.aborted) this.#send(document.uri, [remark("warning", message)]);
        return undefined;
      },
    );
    this.#runs.set(document.uri, { abort, review });
  }

  forget(uri: string): void {
    this.#runs.get(uri)?.abort.abort();
    this.#runs.delete(uri);
    this.#send(uri, []);
    this.#showMistake(uri, undefined);
  }

  async #review(document: TextDocument, signal: AbortSignal): Promise<Review | undefined> {
    const { flags, verbose, startThread } = this.#options;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (signal.aborted) return undefined;
    const { draft, settings, mistake } = await subjectOf(document, flags);
    if (signal.aborted) return undefined;
    // Like the command, it does not guess: on another target than the one meant, errors would be false.
    if (!draft || mistake) return { draft, mistake, found: [] };
    const { text, name = "", format } = draft;
    const diagnostics = await diagnoseAside(
      { text, name, format: format.name, settings, verbose },
      startThread,
      signal,
    );
    return diagnostics && { draft, found: locate(text, diagnostics) };
  }

  #publish(document: TextDocument, { draft, found, mistake }: Review): void {
    const { uri, version } = document;
    const diagnostics = found.slice(0, MOST_DIAGNOSTICS).map((each) => diagnosticOf(document, each));
    const next = found[MOST_DIAGNOSTICS];
    if (next) {
      const message = `only the first ${MOST_DIAGNOSTICS} findings are shown; fsparam check lists them all`;
      diagnostics.push(remark("note", message, document.positionAt(next.lineStart).line));
    }
    const isSettingsFile = mistake !== undefined && mistake.file === pathOf(uri);
    if (isSettingsFile) diagnostics.push(mistakeOf(mistake));
    else if (mistake && draft) diagnostics.push(remark("error", `not checked: ${mistake.message}`));
    this.#showMistake(uri, draft && mistake);
    this.#send(uri, diagnostics, version);
  }

  /** A settings file that is not open shows its mistake for as long as an open document suffers from it. */
  #showMistake(uri: string, mistake: SettingsError | undefined): void {
    const files = new Set([this.#mistakes.get(uri)?.file, mistake?.file]);
    if (mistake) this.#mistakes.set(uri, mistake);
    else this.#mistakes.delete(uri);
    for (const file of files) {
      if (file === undefined || [...this.#runs.keys()].some((open) => pathOf(open) === file)) continue;
      const current =
        mistake?.file === file ? mistake : [...this.#mistakes.values()].find((each) => each.file === file);
      this.#send(pathToFileURL(file).href, current ? [mistakeOf(current)] : []);
    }
  }

  #send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    // It fails only when the editor has gone, and then the server is about to end.
    this.#connection.sendDiagnostics({ uri, version, diagnostics }).catch(() => {});
  }
}
