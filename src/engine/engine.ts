export type EngineName = "wasm" | "ts";
