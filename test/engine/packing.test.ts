import { expect, test } from "vitest";
import { pack, unpack } from "../../src/engine/packing.js";

test("every byte is packed as printable ASCII, and comes back", () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  expect(pack(bytes)).toMatch(/^[!-~]+$/);
  expect(unpack(pack(bytes))).toEqual(bytes);
});
