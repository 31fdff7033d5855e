// Simulated files for the benchmark.
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../dist/index.js";
import { qcc } from "../scripts/study/common.js";

const MODEL = "garch:w1=0.1,w2=0.85";

/** Weekdays from 2019-12 to 2024-01, less nine holidays a year. */
function tradingDays() {
  const days = [];
  for (let time = Date.UTC(2019, 11, 2); time < Date.UTC(2024, 1, 1); time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days.filter((_, i) => i % 28 !== 27);
}

/** Files shaped like the stock data: prices in cents, so that a few returns tie at zero. */
export function priceDirectory(directory, count) {
  mkdirSync(directory);
  const days = tradingDays();
  for (let i = 0; i < count; i++) {
    let level = 100;
    const rows = [...simulate(MODEL, { n: days.length, seed: i })].map((value, t) => {
      level *= Math.exp(0.015 * value);
      const price = Math.fround(Math.round(level * 100) / 100);
      return `${days[t]},${price},${price}\n`;
    });
    writeFileSync(
      join(directory, `S${String(i).padStart(4, "0")}.csv`),
      `Date,Close,Adj Close\n${rows.join("")}`,
    );
  }
  return directory;
}

/** One reading a second. */
export function longFile(path, rows) {
  const values = simulate(MODEL, { n: rows });
  writeFileSync(path, "time,value\n");
  for (let start = 0; start < rows; start += 100_000) {
    const lines = [...values.subarray(start, start + 100_000)].map((value, i) => {
      const time = new Date(Date.UTC(2024, 0, 1, 0, 0, start + i)).toISOString().slice(0, 19);
      return `${time},${value.toFixed(8)}\n`;
    });
    appendFileSync(path, lines.join(""));
  }
  return path;
}

/** A bar of prices each minute, in six columns. */
export function wideFile(directory, rows) {
  const path = join(directory, `bars-${rows}.csv`);
  let close = 1000;
  const lines = [...simulate(MODEL, { n: rows })].map((value, t) => {
    const open = close;
    close *= Math.exp(0.0005 * value);
    const prices = [open, Math.max(open, close), Math.min(open, close), close];
    const time = new Date(Date.UTC(2022, 0, 1, 0, t)).toISOString().slice(0, 19);
    return `${time},${prices.map((price) => price.toFixed(4))},${(t * 7919) % 5000}\n`;
  });
  writeFileSync(path, `time,open,high,low,close,volume\n${lines.join("")}`);
  return path;
}

/** Paths of a model, one to a column. */
export function simulatedFile(directory, model, n, paths = 1) {
  const path = join(directory, `simulated-${n}-${paths}.csv`);
  qcc(["simulate", model, "--n", n, "--paths", paths, "-o", path]);
  return path;
}

/** Two tones, and a knock every 111.5 steps. */
export function machineFile(directory, n, seed = 1) {
  const path = join(directory, `machine-${n}-${seed}.csv`);
  const values = simulate("t:df=3", { n, seed }).map(
    (noise, t) => noise * (t % 111.5 < 9 ? 3 : 1) + 0.3 * Math.sin(t / 7) + 0.2 * Math.sin(t / 2.1),
  );
  writeFileSync(path, `value\n${[...values].map((value) => value.toFixed(5)).join("\n")}\n`);
  return path;
}

/** Logs of two seconds at 12 kHz, as the bearings' are. */
export function machineDirectory(directory, count) {
  mkdirSync(directory);
  for (let seed = 1; seed <= count; seed++) machineFile(directory, 24_000, seed);
  return directory;
}

/** Markov chains, one to a column. Stan writes 6 significant digits, and pandas up to 17. */
export function chainFile(directory, digits) {
  const path = join(directory, `chains-${digits}.csv`);
  const chains = Array.from({ length: 500 }, (_, seed) =>
    simulate("ar1:phi=0.9", { n: 4000, seed }),
  );
  const rows = [...chains[0].keys()].map((t) =>
    chains.map((chain) => Number(chain[t].toPrecision(digits))),
  );
  writeFileSync(path, `${[chains.map((_, i) => `theta${i}`), ...rows].join("\n")}\n`);
  return path;
}

/** A reading each minute, with a daily season, one step and heavy tails. With `isQuoted`, as R's write.csv gives it. */
export function seasonalFile(directory, rows, isQuoted = false) {
  const path = join(directory, `seasonal-${rows}-${isQuoted}.csv`);
  const lines = [...simulate("t:df=3", { n: rows })].map((noise, t) => {
    const time = new Date(Date.UTC(2022, 0, 1, 0, t)).toISOString().slice(0, 19).replace("T", " ");
    const value = (
      100 +
      5 * Math.sin((2 * Math.PI * t) / 1440) +
      4 * (t > 0.6 * rows) +
      noise
    ).toFixed(4);
    return isQuoted ? `"${t + 1}","${time}",${value}\n` : `${time},${value}\n`;
  });
  writeFileSync(path, `${isQuoted ? '"","time","value"' : "time,value"}\n${lines.join("")}`);
  return path;
}
