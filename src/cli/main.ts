#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { createChecker } from "../check/checker.js";

const program = new Command("fsparam");
program
  .command("check <paths...>")
  .option("--kernel <version>")
  .option("--util-linux <version>")
  .option("--format <format>")
  .action((paths: string[], options: { kernel?: string; utilLinux?: string; format?: string }) => {
    const checker = createChecker(options);
    const diagnostics = paths.flatMap((name) => [...checker.check(readFileSync(name), { name }).diagnostics]);
    if (options.format === "json") console.log(JSON.stringify({ version: 1, target: checker.target, diagnostics }));
    else
      for (const d of diagnostics)
        console.log(`${d.file}:${d.line}:${d.column}: ${d.severity}[${d.code}] ${d.message}`);
    process.exitCode = diagnostics.some(({ severity }) => severity === "error") ? 1 : 0;
  });
program.parse();
