import { byId, element, quiet } from "./dom.js";
import type { RaceResult } from "./race-worker.js";

const NAMES = { wasm: "WebAssembly SIMD", ts: "TypeScript" } as const;

function barsFor({ lanes, entries }: RaceResult): Node[] {
  const fastest = Math.max(...lanes.map(({ bytesPerSecond }) => bytesPerSecond));
  const bars = lanes.map(({ engine, bytesPerSecond }) => {
    const bar = element("div", { className: "bar" });
    bar.style.width = `${(100 * bytesPerSecond) / fastest}%`;
    const rate = element("strong", {}, `${Math.round(bytesPerSecond / 1e6)} MB/s`);
    return element("div", { className: "lane" }, element("span", {}, NAMES[engine]), rate, bar);
  });
  const missing = lanes.length < 2 ? " This browser does not run WebAssembly SIMD." : "";
  return [
    ...bars,
    quiet(`The best round over ${entries.toLocaleString("en")} entries, with the answers verified.${missing}`),
  ];
}

export function startRace(): void {
  const button = byId("race-start", HTMLButtonElement);
  const track = byId("race", HTMLElement);
  let worker: Worker | undefined;
  const finish = (nodes: Node[]): void => {
    worker?.terminate();
    worker = undefined;
    track.replaceChildren(...nodes);
    button.textContent = "Race again";
  };
  button.onclick = () => {
    if (worker) return;
    button.textContent = "Racing…";
    worker = new Worker(new URL("./race-worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<RaceResult>) => finish(barsFor(data));
    worker.onerror = ({ message }) => finish([quiet(`The race failed: ${message}`)]);
  };
}
