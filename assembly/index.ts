// These exports are the `Loops` interface of src/engine/engine.ts.
export { finishScan } from "../src/engine/passes/records";
export { addVerdict, recall } from "../src/engine/passes/verdicts";
export { slotCell } from "./lookup";
export { readNumber, readNumbers } from "./numbers";
export { scan } from "./scan";
export { splitOptions } from "./split";
export { matchToken, matchTokens } from "./token";
export { matchWildcards } from "./wildcard";
