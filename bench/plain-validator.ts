// What a careful programmer would write in an afternoon: split, and look each key up in a Map.
// It knows names and shapes but no ranges, rules or positions, so it does less than the engines.
import { fsparam } from "./library.js";

function shapesOf(type: string): Map<string, boolean> {
  const takesValue = new Map<string, boolean>();
  for (const source of ["generic", type]) {
    for (const { name, opposite, values } of fsparam.explain(source)?.options ?? []) {
      takesValue.set(name, takesValue.get(name) === true || values !== "no value");
      if (opposite) takesValue.set(opposite, false);
    }
  }
  return takesValue;
}

/** Returns a function that counts the faulty lines of a file. */
export function createPlainValidator(): (file: Uint8Array) => number {
  const decoder = new TextDecoder();
  const tables = new Map(fsparam.listFilesystems().map(({ type }) => [type, shapesOf(type)]));
  const isFaulty = (table: ReadonlyMap<string, boolean>, option: string): boolean => {
    const equals = option.indexOf("=");
    return equals < 0 ? !table.has(option) : table.get(option.slice(0, equals)) !== true;
  };
  return (file) => {
    let faulty = 0;
    for (const line of decoder.decode(file).split("\n")) {
      if (line === "" || line[0] === "#") continue;
      const [, , type = "", options = ""] = line.split(/[ \t]+/);
      const table = tables.get(type);
      if (table && options.split(",").some((option) => isFaulty(table, option))) faulty++;
    }
    return faulty;
  };
}
