const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async () => {
  const path = workspace.getConfiguration("fsparam").get("path");
  // On Windows, npm installs a command as a batch file.
  const shell = process.platform === "win32";
  const server = { command: shell ? `"${path}"` : path, args: ["lsp", "--stdio"], options: { shell } };
  // The server tells which files are its own, by name and content.
  client = new LanguageClient("fsparam", server, { documentSelector: [{ scheme: "file" }, { scheme: "untitled" }] });
  await client.start();
};

exports.deactivate = () => client?.stop();
