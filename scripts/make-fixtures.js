// Writes the simulated files in fixtures/. fixtures/README.md says what they are.
import { mkdirSync, writeFileSync } from "node:fs";
import { simulate, testIid } from "../dist/index.js";

const DAILY_SCALE = 0.01;

function weekdays(count) {
  const days = [];
  for (let time = Date.UTC(2020, 0, 1); days.length < count; time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days;
}

function write(path, column, cells) {
  const rows = weekdays(cells.length).map((day, t) => `${day},${cells[t]}\n`);
  writeFileSync(path, `Date,${column}\n${rows.join("")}`);
}

function showsContrast(returns) {
  const p = (statistic) => testIid(returns, { statistic }).p_value;
  return p("cacf") < 0.01 && p("acf") > 0.2 && p("acf2") > 0.2;
}

for (let seed = 1; ; seed++) {
  const path = simulate("garch:w1=0.6,w2=0.2", { noise: "jump:prob=0.005,size=15", seed });
  const cells = [...path].map((value) => (value * DAILY_SCALE).toFixed(6));
  if (!showsContrast(cells.map(Number))) continue;
  write("fixtures/returns.csv", "Return", cells);
  console.log(`returns.csv has seed ${seed}`);
  break;
}

const TICKERS = {
  AUTO: ["ar1:phi=0.3"],
  CALM: ["normal"],
  JUMPY: ["garch:w1=0.5,w2=0.3", "jump:prob=0.01,size=8"],
  MOVING: ["ma1:theta=-0.4"],
  STORMY: ["garch:w1=0.5,w2=0.3"],
  TAILS: ["t:df=3"],
};
mkdirSync("fixtures/tickers", { recursive: true });
for (const [name, [model, noise]] of Object.entries(TICKERS)) {
  let price = 100;
  const prices = [...simulate(model, { n: 500, noise, seed: name })].map((value) =>
    (price *= Math.exp(value * DAILY_SCALE)).toFixed(4),
  );
  write(`fixtures/tickers/${name}.csv`, "Close", ["100.0000", ...prices]);
}

const calm = simulate("normal", { n: 500, seed: "CALM" });
let level = 100;
const followed = [...simulate("normal", { n: 500, seed: "follower" })].map((value, t) =>
  (level *= Math.exp((value + 0.3 * (calm[t - 2] ?? 0)) * DAILY_SCALE)).toFixed(4),
);
write("fixtures/follower.csv", "Close", ["100.0000", ...followed]);

/** A vibration log: heavy-tailed noise, and for the worn bearing a knock that rings down. */
const KNOCK_STEPS = 237;
mkdirSync("fixtures/bearings", { recursive: true });
for (const [name, height] of Object.entries({ healthy: 0, worn: 6 })) {
  const values = simulate("stable:alpha=1.6", { n: 10_000, seed: name }).map((noise, t) => {
    const age = t % KNOCK_STEPS;
    return noise + height * Math.exp(-age / 12) * Math.cos(age);
  });
  writeFileSync(
    `fixtures/bearings/${name}.csv`,
    `acceleration\n${[...values].map((value) => `${value.toFixed(2)}\n`).join("")}`,
  );
}

/** Twenty years of monthly sales: a season that peaks in July, and a rise of 40 in March 2015. */
const sales = [...simulate("normal", { n: 240, seed: "sales" })].map((noise, t) => {
  const month = new Date(Date.UTC(2005, t)).toISOString().slice(0, 10);
  const season = 25 * Math.cos((2 * Math.PI * (t - 6)) / 12);
  return `${month},${(200 + season + (t >= 122 ? 40 : 0) + 8 * noise).toFixed(1)}\n`;
});
writeFileSync("fixtures/sales.csv", `Month,Units\n${sales.join("")}`);

/** A shop's daily orders: a weekly season, an outage, a lasting rise and one large day. It has no rows for 25 December. */
const WEEK = [-20, -10, -10, 0, 20, 60, -40];
const orders = [...simulate("normal", { n: 540, seed: "orders" })].flatMap((noise, t) => {
  const day = new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
  const level =
    (day < "2024-09-16" ? 400 : 520) - (day >= "2024-04-08" && day < "2024-04-20" ? 180 : 0);
  const count = Math.round(level + WEEK[t % 7] + (day === "2024-11-29" ? 260 : 0) + 15 * noise);
  return day.endsWith("12-25") ? [] : [`${day},${count}\n`];
});
writeFileSync("fixtures/orders.csv", `Date,Orders\n${orders.join("")}`);

const spiked = simulate("ar1:phi=0.6", { noise: "jump:prob=0.02,size=60", seed: "spiked" });
writeFileSync(
  "fixtures/spiked.csv",
  `value\n${[...spiked].map((value) => `${value.toFixed(3)}\n`).join("")}`,
);

/** A benchmark's milliseconds: a warm-up, slow changes in the machine's load, and a slow run that a quick one follows. */
const load = simulate("ar1:phi=0.97", { n: 2000, seed: "load" });
const timings = simulate("ma1:theta=-0.3", { n: 2000, seed: "timings" }).map(
  (noise, t) => 12 * Math.exp(0.04 * noise + 0.003 * load[t]) + 6 * 0.5 ** (t / 8),
);
writeFileSync(
  "fixtures/timings.csv",
  `milliseconds\n${[...timings].map((value) => `${value.toFixed(3)}\n`).join("")}`,
);

/** An AR(2) of 0.5 and 0.3, as a gauge with a fault in 3% of its readings would log it. */
const flow = simulate("normal", { seed: "flow" });
for (let t = 2; t < flow.length; t++) flow[t] += 0.5 * flow[t - 1] + 0.3 * flow[t - 2];
const faults = simulate("jump:prob=0.03,size=15", { seed: "faults" });
write(
  "fixtures/flow.csv",
  "Flow",
  [...flow].map((value, t) => (50 + value + faults[t]).toFixed(2)),
);

/** Whether a day's loss passed a fixed value at risk, the 2% point of all the days. */
const losses = simulate("garch:w1=0.1,w2=0.88", { n: 1500, seed: "breaches" });
const limit = losses.toSorted()[30];
write(
  "fixtures/breaches.csv",
  "Breach",
  [...losses].map((value) => Number(value < limit)),
);
