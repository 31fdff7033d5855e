import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { range } from "../../src/arrays.js";
import { withJobContext } from "../../src/cli/run/context.js";
import { Budget } from "../../src/execution/budget.js";

test.each([
  [100e6, 4],
  [1e6, 16],
  [9e9, 1],
])(
  "of tasks that take %d bytes, a budget of 500 MB and 16 jobs runs %d at once",
  async (bytes, expected) => {
    const budget = new Budget(500e6, 16);
    let [running, most] = [0, 0];
    const task = async () => {
      most = Math.max(most, ++running);
      await sleep(1);
      running--;
    };
    await Promise.all(range(1, 40).map(() => budget.spend(bytes, task)));
    expect([most, budget.fitting(bytes)]).toEqual([expected, expected]);
  },
);

test("a task gives its memory back when it ends, also by failing", async () => {
  const budget = new Budget(500e6, 16);
  await budget.spend(400e6, () => sleep(1));
  await expect(budget.spend(400e6, () => Promise.reject(new Error("crashed")))).rejects.toThrow();
  let running = 0;
  const tasks = range(1, 4).map(() => budget.spend(100e6, () => sleep(20, running++)));
  await sleep(1);
  expect(running).toBe(4);
  await Promise.all(tasks);
});

test.each([
  ["", 3],
  ["450", 2],
])(
  "with QCC_MEMORY_MB=%j, a run's workers take %d tasks of 200 MB at once",
  async (megabytes, expected) => {
    vi.stubEnv("QCC_MEMORY_MB", megabytes);
    const width = await withJobContext({ jobs: 16 }, {}, async ({ runner }) => runner.width(200e6));
    vi.unstubAllEnvs();
    expect(width).toBe(expected);
  },
);

test("in a container of 900 MB, the workers take half of that", async () => {
  const limit = vi.spyOn(process, "constrainedMemory").mockReturnValue(900e6);
  const width = await withJobContext({ jobs: 16 }, {}, async ({ runner }) => runner.width(200e6));
  limit.mockRestore();
  expect(width).toBe(2);
});
