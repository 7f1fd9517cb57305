export { type Checker, type CheckerOptions, type CheckOptions, createChecker } from "./checker.js";
export type { Code } from "./codes.js";
export type { Diagnostic, Fix, Layer, Report } from "./diagnostic.js";
export type { Target } from "./target.js";
