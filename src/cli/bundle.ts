// What the launchers in ./bin/ get from the bundle.
export { checkDocument } from "./commands/lsp.js";
export { main } from "./main.js";
export { serve } from "./run/worker.js";
