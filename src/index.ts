export * from "./check/index.js";
export * from "./context/index.js";
export * from "./parser/index.js";
