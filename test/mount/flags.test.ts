import { expect, test } from "vitest";
import { parseMountOptions } from "../../src/index.js";
import { readFixture } from "../../tools/oracle/fixtures.js";

test.each(["measured/verdicts.tsv", "verdicts/generic.tsv"])(
  "the flags of %s are those that /proc/mounts showed",
  (name) => {
    const rows = readFixture(`test/fixtures/${name}`).filter(({ flags }) => flags);
    const differences = rows.flatMap(({ type, options, target, flags }) => {
      const ours = parseMountOptions(type, options, target).flags.join();
      return ours === flags ? [] : `${target.kernel}/${target.utilLinux} ${type} ${options}: ${ours}, not ${flags}`;
    });
    expect(rows.length).toBeGreaterThan(100);
    expect(differences).toEqual([]);
  },
);
