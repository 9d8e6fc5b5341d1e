// Installing takes minutes and needs the npm registry, so it is apart from `npm test`.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/packaging/*.slow.ts"],
    globalSetup: "test/support/scratch.ts",
    testTimeout: 15 * 60_000,
  },
});
