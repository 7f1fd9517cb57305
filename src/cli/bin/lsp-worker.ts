import { parentPort, workerData } from "node:worker_threads";
import { loadBundle } from "./load.js";

if (parentPort) void loadBundle().checkDocument(parentPort, workerData);
