import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { COMMAND } from "../cli/run.js";

test("the extension for VS Code starts a server that answers, by a setting that no repository can change", async () => {
  const manifest = JSON.parse(readFileSync("editors/vscode/package.json", "utf8"));
  const settings = manifest.contributes.configuration.properties;
  let answer;
  class LanguageClient {
    constructor(_, server) {
      this.server = server;
    }
    async start() {
      const { stdin, stdout } = spawn(this.server.command, this.server.args, this.server.options);
      const connection = createProtocolConnection(stdout, stdin);
      connection.listen();
      answer = await connection.sendRequest("initialize", { capabilities: {} });
      stdin.end();
    }
  }
  const getConfiguration = (section) => ({
    get: (key) => settings[`${section}.${key}`].scope === "machine" && COMMAND,
  });
  const modules = { vscode: { workspace: { getConfiguration } }, "vscode-languageclient/node": { LanguageClient } };
  const exports = {};
  const require = (name) => modules[name];
  runInNewContext(readFileSync("editors/vscode/extension.js", "utf8"), { exports, process, require });
  await exports.activate();
  expect(answer.serverInfo.name).toBe("fsparam");
});
