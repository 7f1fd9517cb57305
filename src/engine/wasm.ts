import { instantiateSync } from "@assemblyscript/loader";
import type { Engine } from "./engine.js";
import { Heap } from "./heap.js";

const PAGE = 65_536;

/** null once compiling has failed, so that a Content Security Policy is tripped only once. */
const modules = new Map<string, WebAssembly.Module | null>();

function compile(hex: string): WebAssembly.Module | null {
  // "a" lies 39 beyond where a digit after "9" would.
  const digit = (index: number): number => (hex.charCodeAt(index) % 39) - 9;
  const binary = new Uint8Array(hex.length / 2);
  for (let index = 0; index < binary.length; index++) binary[index] = 16 * digit(2 * index) + digit(2 * index + 1);
  try {
    return new WebAssembly.Module(binary);
  } catch {
    return null;
  }
}

export function createWasmEngine<Loops>(hex: string): Engine<Loops> | undefined {
  if (!modules.has(hex)) modules.set(hex, compile(hex));
  const compiled = modules.get(hex);
  if (!compiled) return undefined;
  const { exports } = instantiateSync(compiled, {}).instance;
  const memory = exports.memory as WebAssembly.Memory;
  const heap = new Heap(memory.buffer, (size) => {
    memory.grow((size - memory.buffer.byteLength) / PAGE);
    return memory.buffer;
  });
  return { name: "wasm", heap, loops: exports as unknown as Loops };
}
