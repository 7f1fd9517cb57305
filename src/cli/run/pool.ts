import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Batch, Emit, Job, Task } from "../job.js";
import { Backlog } from "./backlog.js";

/** V8 would let it grow to 48 MB in each thread. */
const YOUNG_GENERATION_MB = 6;

export interface WorkerData {
  readonly job: Job;
  readonly backlog: SharedArrayBuffer;
}

/** A worker does its tasks in order, so its batches arrive in the order in which they are printed. */
class Lane {
  /** Tasks that it has not finished. */
  load = 0;
  readonly worker: Worker;
  readonly #backlog = new Backlog();
  readonly #batches: Batch[] = [];
  #error: unknown;
  #wake: (() => void) | undefined;

  constructor(job: Job) {
    const workerData: WorkerData = { job, backlog: this.#backlog.buffer };
    this.worker = new Worker(join(__dirname, "worker.js"), {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      // Otherwise Node sets up process.stdout and process.stderr, which makes their pipes non-blocking.
      stdout: true,
      stderr: true,
    });
    const fail = (error: unknown): void => {
      this.#error ??= error;
      this.#wake?.();
    };
    this.worker.on("error", fail).on("exit", () => fail(new Error("a worker thread ended early")));
    this.worker.on("message", (batch: Batch) => {
      if (batch.isLast) this.load--;
      this.#batches.push(batch);
      this.#wake?.();
    });
  }

  async forwardTask(emit: Emit): Promise<void> {
    for (;;) {
      const batch = this.#batches.shift();
      if (batch) {
        emit(batch);
        this.#backlog.remove(batch);
        if (batch.isLast) return;
      } else if (this.#error) {
        throw this.#error;
      } else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }
}

export class Pool {
  readonly #lanes: Lane[];

  constructor(job: Job, size: number) {
    this.#lanes = Array.from({ length: size }, () => new Lane(job));
  }

  /** Returns the way to the task's results. They must be taken in the order in which the tasks were given. */
  submit(task: Task): (emit: Emit) => Promise<void> {
    const lane = this.#lanes.reduce((best, each) => (each.load < best.load ? each : best));
    lane.load++;
    lane.worker.postMessage(task);
    return (emit) => lane.forwardTask(emit);
  }

  async close(): Promise<void> {
    await Promise.all(this.#lanes.map(({ worker }) => worker.terminate()));
  }
}
