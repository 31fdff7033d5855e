// What people read, word for word. After a deliberate change: npx vitest run views --update
import { expect, test } from "vitest";
import { column, printed, shell } from "../support/cli.js";
import { planted, walked } from "../support/planted.js";

const FEW = "--resamples 999";
const CALM = "fixtures/tickers/CALM.csv";
const QUIET = `${CALM} fixtures/tickers/TAILS.csv`;
const pairs = (rho) => `qcc simulate normal2:rho=${rho} --n 300`;

/** For each view, a command that rejects and one that does not. */
const VIEWS = {
  test: [`qcc test fixtures/returns.csv ${FEW}`, `qcc test ${CALM} ${FEW}`],
  "test-several": [
    `qcc test fixtures/returns.csv --compare --split 0.01,0.65 --split 0.4,0.6 ${FEW}`,
    `qcc test ${CALM} --compare --null asymptotic`,
  ],
  "test-model": [
    `qcc test fixtures/returns.csv --null t:df=4 ${FEW}`,
    `qcc test ${CALM} --null normal --noise jump:prob=0.1,size=2 ${FEW}`,
  ],
  bootstrap: [`qcc bootstrap fixtures/returns.csv ${FEW}`, `qcc bootstrap ${CALM} ${FEW}`],
  cacf: [
    `qcc cacf fixtures/returns.csv --max-lag 4 --compare ${FEW}`,
    `qcc cacf ${CALM} --max-lag 2 ${FEW}`,
  ],
  "cacf-simultaneous": [
    `qcc cacf fixtures/returns.csv --max-lag 4 --simultaneous ${FEW}`,
    `qcc cacf ${CALM} --max-lag 4 --simultaneous ${FEW}`,
  ],
  "cacf-long": [
    `qcc cacf fixtures/bearings --max-lag 600 --rate 20000 ${FEW}`,
    "qcc cacf fixtures/returns.csv --max-lag 100 --compare --simultaneous --null asymptotic",
  ],
  follow: [`qcc test fixtures/returns.csv --follow --window 500 --step 250 ${FEW}`],
  read: [`qcc read ${CALM} --every quarter --format table`],
  map: [`qcc map fixtures/returns.csv ${FEW}`, `qcc map ${CALM} --levels 0:1:0.1 ${FEW}`],
  report: [`qcc fixtures/sales.csv`, `qcc ${CALM}`],
  memory: ["qcc memory fixtures/timings.csv --quiet", `qcc memory ${CALM}`],
  "batch-memory": ["qcc memory fixtures/tickers"],
  "batch-report": ["qcc fixtures/tickers"],
  cycles: [
    "qcc cycles fixtures/bearings/worn.csv --rate 20000 --period 84Hz",
    `qcc cycles ${CALM}`,
  ],
  scan: [`qcc scan fixtures/returns.csv ${FEW}`, `qcc scan ${CALM} ${FEW}`],
  "scan-details": [
    `qcc scan fixtures/returns.csv --details --max-lag 1 ${FEW}`,
    `qcc scan ${CALM} --details --max-lag 1 ${FEW}`,
  ],
  diagnose: [`qcc diagnose fixtures/returns.csv ${FEW}`, `qcc diagnose ${CALM} ${FEW}`],
  "batch-diagnose": [`qcc diagnose fixtures/tickers ${FEW}`],
  classical: [
    `qcc test fixtures/returns.csv --with all ${FEW}`,
    `qcc test fixtures/tickers/STORMY.csv --residuals garch:errors=normal --with mcleod-li ${FEW}`,
  ],
  cross: [`qcc cross ${CALM} fixtures/follower.csv ${FEW}`, `qcc cross ${QUIET} ${FEW}`],
  "batch-cross": [`qcc cross fixtures/follower.csv fixtures/tickers ${FEW}`],
  interval: [`qcc test fixtures/returns.csv --interval --alternative greater ${FEW}`],
  qcc: [`${pairs(0.7)} | qcc corr ${FEW}`, `${pairs(0)} | qcc corr --bounds -1,1,-1,1 ${FEW}`],
  batch: [`qcc test fixtures/tickers ${FEW}`, `qcc test ${QUIET} ${FEW}`],
  "batch-several": [
    `qcc test fixtures/tickers --compare --adjust bh ${FEW}`,
    `qcc test ${QUIET} nowhere.csv --compare ${FEW}`,
  ],
  "batch-cacf": [
    `qcc cacf fixtures/tickers --max-lag 3 ${FEW}`,
    `qcc cacf ${QUIET} --max-lag 3 --simultaneous ${FEW}`,
  ],
  "batch-scan": [`qcc scan fixtures/tickers --adjust holm ${FEW}`, `qcc scan ${QUIET} ${FEW}`],
  windows: [
    `qcc test fixtures/returns.csv --window 500 --step 250 ${FEW}`,
    `qcc test ${QUIET} --window 400 --step 100 ${FEW}`,
  ],
  power: [
    "qcc power ma1:theta=0.3 --compare --n 200 --runs 200",
    "qcc power ma1 --vary theta=0,0.01 --n 200 --runs 200",
  ],
  summary: [
    `qcc test fixtures/tickers --compare --json ${FEW} | qcc summary`,
    `qcc test ${QUIET} --format csv ${FEW} | qcc summary`,
  ],
  simulate: ["qcc simulate normal --n 3 --paths 2 --format table"],
};

test.each(Object.keys(VIEWS))("the view %s reads as it should", async (name) => {
  const screens = VIEWS[name].map((command) => `$ ${command}\n${shell(`${command} 2>&1`).stdout}`);
  await expect(screens.join("\n")).toMatchFileSnapshot(`screens/${name}.txt`);
});

test("what is left of a pair is said once if it is alike, and else by name", () => {
  const notesOf = (xs, ys) => {
    const input = column(
      "x,y",
      [...xs].map((x, t) => `${x},${ys[t]}`),
    );
    return printed("cross --resamples 199", { input }).match(/^What is left.*?: \w+/gm);
  };
  const [first, second] = [1, 2].map((seed) => walked(400, 0, seed));
  expect(notesOf(first, second)).toEqual(["What is left: changes"]);
  expect(
    notesOf(
      first,
      planted(400, (_, noise) => noise, 3),
    ),
  ).toEqual(["What is left of x: changes"]);
});
