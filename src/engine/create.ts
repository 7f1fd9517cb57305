import type { Engine, EngineName } from "./engine.js";
import { createTypeScriptEngine } from "./ts/index.js";
import { createWasmEngine } from "./wasm.js";

/** Each engine has memory of its own. "wasm" gives way to "ts" where WebAssembly or its SIMD is missing or forbidden. */
export function createEngine(name: EngineName = "wasm"): Engine {
  if (name !== "wasm" && name !== "ts") throw new RangeError(`the engine must be "wasm" or "ts", not "${name}"`);
  return (name === "wasm" && createWasmEngine()) || createTypeScriptEngine();
}
