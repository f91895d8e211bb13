import { defineConfig } from "vitest/config";

// The time limits only stop a test that hangs. Speed is the benchmark's business.
export default defineConfig({ test: { include: ["test/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 60_000 } });
