export { createNodeHost } from "./host.js";
