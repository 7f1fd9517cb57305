// What the launchers in ./bin/ get from the bundle.
export { main } from "./main.js";
export { serve } from "./run/worker.js";
