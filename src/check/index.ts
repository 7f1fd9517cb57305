export { type Checker, type CheckerOptions, type CheckOptions, createChecker } from "./checker.js";
export type { Code } from "./codes.js";
export type { Diagnostic, Fix, Layer, Report } from "./diagnostic.js";
export { type Explanation, explain, listFilesystems, type OptionExplanation } from "./explain.js";
export { applyFixes, type Fixed } from "./fix.js";
export { type ParsedMount, type ParsedOption, parseMountOptions } from "./parse.js";
export { checkStream, type StreamOptions } from "./stream.js";
export type { Target } from "./target.js";
export { createUpgradeChecker, type UpgradeChecker, type UpgradeOptions } from "./upgrade.js";
