import { parentPort, workerData } from "node:worker_threads";
import { Backlog } from "./backlog.js";
import { Checkers } from "./checkers.js";
import type { Batch, Task } from "./job.js";
import type { WorkerData } from "./pool.js";
import { paletteOf } from "./render/palette.js";
import { Runner } from "./runner.js";

const { job, backlog: buffer } = workerData as WorkerData;
const backlog = new Backlog(buffer);

function emit(batch: Batch): void {
  backlog.add(batch);
  parentPort?.postMessage(batch);
}

// A rejection that nobody handles ends the thread, and reaches the main one as an error.
let idle = paletteOf(job.colour).then((palette) => new Runner(job, new Checkers(job), palette));
parentPort?.on("message", (task: Task) => {
  idle = idle.then((runner) => runner.run(task, emit).then(() => runner));
});
