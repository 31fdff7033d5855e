import { defineConfig } from "vitest/config";

const project = (name, include) => ({ test: { name, include: [include], testTimeout: 120_000 } });

export default defineConfig({
  test: {
    // The default leaves one core idle, which doubles the time on a machine with two.
    maxWorkers: "100%",
    projects: [
      project("unit", "test/*.test.js"),
      project("shared", "test/shared/*.test.js"),
      project("system", "test/system/*.test.js"),
    ],
  },
});
