import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // The default mode is `test`.
    include: [`test/**/*.${mode}.ts`],
    globalSetup: "test/support/global-setup.ts",
    maxWorkers: "100%",
    // The time limits only stop a test that hangs. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
