import { PARSER_BINARY, SCAN_BINARY } from "./binary.js";
import type { Engine, EngineName, ScanEngine } from "./engine.js";
import { createTypeScriptEngine } from "./ts/index.js";
import { createTypeScriptScanEngine } from "./ts/scan.js";
import { createWasmEngine } from "./wasm.js";

/** Each engine has memory of its own. "wasm" gives way to "ts" where WebAssembly or its SIMD is missing or forbidden. */
function choose<Loops>(name: EngineName, packed: string, createTwin: () => Engine<Loops>): Engine<Loops> {
  if (name !== "wasm" && name !== "ts") throw new RangeError(`the engine must be "wasm" or "ts", not "${name}"`);
  return (name === "wasm" && createWasmEngine<Loops>(packed)) || createTwin();
}

export const createEngine = (name: EngineName = "wasm"): Engine => choose(name, PARSER_BINARY, createTypeScriptEngine);

export const createScanEngine = (name: EngineName = "wasm"): ScanEngine =>
  choose(name, SCAN_BINARY, createTypeScriptScanEngine);
