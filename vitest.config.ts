import { defineConfig } from "vitest/config";

const shared = { setupFiles: ["test/support/seed.ts"], testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: "main", include: ["test/**/*.test.ts"], exclude: ["test/release/**"] } },
      // These need Chromium and the npm registry.
      { test: { ...shared, name: "release", include: ["test/release/*.test.ts"], fileParallelism: false } },
    ],
  },
});
