import { defineConfig } from "vitest/config";
import base from "../vitest.config.js";

// Any test may be the one that packs and installs the package.
const TIMEOUT = 600_000;

export default defineConfig((environment) => ({
  test: { ...base(environment).test, include: ["portability/*.test.ts"], testTimeout: TIMEOUT, hookTimeout: TIMEOUT },
}));
