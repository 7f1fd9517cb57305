// An editor's side of the protocol, for the built command.
import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { COMMAND, directoryWith } from "../cli/run.js";

const MARKDOWN = { textDocument: { hover: { contentFormat: ["markdown"] } } };

export async function editorWith(files = {}, { flags = [], capabilities = MARKDOWN } = {}) {
  const directory = directoryWith(files);
  const server = spawn(process.execPath, [COMMAND, "lsp", "--stdio", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  const status = new Promise((resolve) => server.on("exit", resolve));
  const connection = createProtocolConnection(server.stdout, server.stdin);
  let written = Promise.resolve();
  onTestFinished(() => written.then(() => void server.kill()));
  const shown = new Map();
  const waiting = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) => {
    shown.set(uri, diagnostics);
    waiting.get(`${uri} ${version}`)?.(diagnostics);
  });
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities });
  await connection.sendNotification("initialized", {});
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(directory.path(name)).href);

  function open(name, text = files[name], languageId = "") {
    const uri = uriOf(name);
    const document = TextDocument.create(uri, languageId, 1, text);
    const notify = (method, params) => {
      written = connection.sendNotification(`textDocument/${method}`, params);
    };
    const ask = (method, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
    const next = () => new Promise((resolve) => waiting.set(`${uri} ${document.version}`, resolve));
    const after = (words) => document.positionAt(document.getText().indexOf(words) + words.length);
    const buffer = {
      diagnostics: next(),
      textAt: (range) => document.getText(range),
      edit({ range, newText }) {
        const contentChanges = [{ range, text: newText }];
        TextDocument.update(document, contentChanges, document.version + 1);
        buffer.diagnostics = next();
        notify("didChange", { textDocument: { uri, version: document.version }, contentChanges });
      },
      type(newText) {
        const end = document.positionAt(document.getText().length);
        buffer.edit({ range: { start: end, end }, newText });
      },
      apply: (action) => buffer.edit(action.edit.changes[uri][0]),
      save: () => notify("didSave", { textDocument: { uri } }),
      close: () => notify("didClose", { textDocument: { uri } }),
      hover: (words) => ask("hover", { position: after(words) }),
      complete: (words) => ask("completion", { position: after(words) }),
      actions: (words) =>
        ask("codeAction", { range: { start: after(words), end: after(words) }, context: { diagnostics: [] } }),
    };
    notify("didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return buffer;
  }

  return { ...directory, open, connection, server, status, shownFor: (name) => shown.get(uriOf(name)) };
}
