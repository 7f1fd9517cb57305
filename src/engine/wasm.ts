import { instantiateSync } from "@assemblyscript/loader";
import type { Engine } from "./engine.js";
import { Heap } from "./heap.js";
import { PAGE } from "./layout.js";
import { unpack } from "./packing.js";

/** null once compiling has failed, so that a Content Security Policy is tripped only once. */
const modules = new Map<string, WebAssembly.Module | null>();

function compile(packed: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(unpack(packed));
  } catch {
    return null;
  }
}

export function createWasmEngine<Loops>(packed: string): Engine<Loops> | undefined {
  if (!modules.has(packed)) modules.set(packed, compile(packed));
  const compiled = modules.get(packed);
  if (!compiled) return undefined;
  const { exports } = instantiateSync(compiled, {}).instance;
  const memory = exports.memory as WebAssembly.Memory;
  const heap = new Heap(memory.buffer, (size) => {
    memory.grow((size - memory.buffer.byteLength) / PAGE);
    return memory.buffer;
  });
  return { name: "wasm", heap, loops: exports as unknown as Loops };
}
