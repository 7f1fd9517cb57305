export const ENGINES = ["wasm", "ts"] as const;
