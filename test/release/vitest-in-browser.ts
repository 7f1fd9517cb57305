// Stands in for the "vitest" module, so that the ordinary test files run unchanged in a page or a worker.
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from "@vitest/expect";

chai.use(JestExtend);
chai.use(JestChaiExpect);
chai.use(JestAsymmetricMatchers);

export const { expect } = chai;

const tests = [];
const titles = [];

function withEach(register) {
  register.each = (rows) => (title, body) => {
    for (const [index, row] of rows.entries())
      register(`${title} #${index}`, () => (Array.isArray(row) ? body(...row) : body(row)));
  };
  return register;
}

export const describe = withEach((title, body) => {
  titles.push(title);
  body();
  titles.pop();
});

export const test = withEach((title, body) => tests.push({ title: [...titles, title].join(" > "), body }));

export async function runTests() {
  const failures = [];
  for (const { title, body } of tests) {
    try {
      await body();
    } catch (error) {
      failures.push(`${title}: ${error.message}`);
    }
  }
  return { count: tests.length, failures };
}
