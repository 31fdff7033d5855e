import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({
  test: { name, include: [include], exclude, testTimeout: 120_000 },
});

export default defineConfig({
  test: {
    // The default leaves one core idle, which doubles the time on a machine with two.
    maxWorkers: "100%",
    projects: [
      project("unit", "test/**/*.test.js", ["test/shared/**", "test/system/**"]),
      project("shared", "test/shared/*.test.js"),
      project("system", "test/system/*.test.js"),
    ],
  },
});
