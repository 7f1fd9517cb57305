// These exports are the `ScanLoops` interface of src/engine/engine.ts.
export { finishScan } from "../src/engine/passes/records";
export { addVerdict, recall } from "../src/engine/passes/verdicts";
export { slotCell } from "./lookup";
export { scan } from "./scan";
