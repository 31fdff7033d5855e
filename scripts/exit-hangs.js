// Counts the runs that never end: node scripts/exit-hangs.js RUNS QCC-ARGUMENTS...
// Delaying V8's optimiser makes it likely to be at work when the process ends, which src/cli/run/exit.ts must survive.
import { spawnSync } from "node:child_process";
import { BIN } from "./study/common.js";

const [runs, ...words] = process.argv.slice(2);
const DELAYS = 13;
const PATIENCE_MS = 15_000;

let hangs = 0;
for (let run = 0; run < Number(runs); run++) {
  const delay = `--concurrent-recompilation-delay=${run % DELAYS}`;
  const resamples = ["--resamples", String(1000 + 173 * (run % 59))];
  const { error, status, stderr } = spawnSync(
    process.execPath,
    [delay, BIN, ...words, ...resamples],
    { timeout: PATIENCE_MS, killSignal: "SIGKILL" },
  );
  if (error?.code === "ETIMEDOUT") hangs++;
  else if (status !== 0) throw new Error(`qcc failed: ${stderr}`);
}
console.log(`${hangs} of ${runs} runs hung.`);
process.exitCode = Number(hangs > 0);
