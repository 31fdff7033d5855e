import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sine } from "../../scripts/study/cycle-models.js";
import { recursion } from "../../scripts/study/paths.js";
import { simulate } from "../../src/index.js";
import { column, qcc, records, scratch, screen } from "../support/cli.js";
import { IID } from "../support/data.js";
import { mean, pearson } from "../support/naive.js";

const SALES = "fixtures/sales.csv";

// The step is in March, whose value noise has put halfway between the two levels.
test("a bare path gives the story that the fixture was made with, on one screen", () => {
  const { stdout, stderr } = qcc(SALES);
  expect([stdout, stderr]).toEqual([qcc("report", SALES).stdout, ""]);
  expect(stdout.replace(/\s+/g, " ")).toMatch(
    /The level jumped from (199|20[01]) to (239|24[01]) in (March|April) 2015\. There is a yearly season, highest in July and lowest in January, about (49|5[012]) apart\. Does what is left.*could miss a cycle over.*median.*qcc cycles fixtures\/sales.csv/,
  );
  const lines = stdout.trimEnd().split("\n");
  expect([lines.length <= 30, lines.filter(({ length }) => length > 80)]).toEqual([true, []]);
});

// The fixture's own noise leans towards an asymmetry by chance (p = 0.012), so that verdict has no known answer.
test("the records are one for each question, with the date of the step", () => {
  expect(records(SALES)).toMatchObject([
    {
      statistic: "level",
      shape: "step",
      at: expect.stringMatching(/^2015-0[34]-01$/),
      level_start: expect.closeTo(200, -0.5),
      level_end: expect.closeTo(240, -0.5),
      changes: 1,
      reject: true,
      kind: "report",
    },
    { statistic: "cycle", period: 12, season: "year", given: null, reject: true },
    ...["size-cycle", "direction", "volatility"].map((statistic) => ({ statistic, reject: false })),
    { statistic: "asymmetry" },
    { statistic: "other", reject: false },
  ]);
});

test("a mistyped command is still an error, and a missing file says so", () => {
  expect(qcc("tset", SALES)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/unknown command.*test/),
  });
  expect(qcc("nowhere.csv")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no such file/),
  });
});

test("words for returns are used only of returns", () => {
  const values = simulate("gjr:w1=0,gamma=0.2,w2=0.85", { n: 3000 });
  expect(screen("report", { input: column("Return", values) })).toMatch(
    /volatility comes in.*falls raise volatility/,
  );
  const plain = screen("report", { input: column("pressure", values) });
  expect(plain).toMatch(/volatility comes in spells.*low values raise volatility/);
  expect(plain).not.toMatch(/return|falls/i);
});

test("a directory names the series with a rare finding, and --only keeps one question", () => {
  for (const command of ["report", "diagnose"]) {
    expect(screen(command, "fixtures/tickers --adjust holm --top 1")).toMatch(
      /Direction is found in 2 of 6 series: (AUTO, MOVING|MOVING, AUTO)\..*─/,
    );
    const only = records(command, "fixtures/tickers --only direction --top 2");
    expect(only.map(({ statistic, series }) => `${statistic} ${series}`).sort()).toEqual([
      "direction AUTO",
      "direction MOVING",
    ]);
  }
});

test("a directory's table has a column only for what some series has", () => {
  expect(screen("fixtures/tickers")).toContain("series n direction lag p-value volatility ─");
});

test("--only words a batch as the answer to that one question", () => {
  const text = screen("fixtures/tickers --only level --top 2");
  expect(text).toContain("A moving level is found in 0 of 6 series.");
  expect(text).toContain("The strongest 2 of 6 series.");
  expect(text).not.toContain("--only");
});

test("a summary counts each question, and not one that was not asked", () => {
  const rows = records("summary", { input: qcc("fixtures/tickers --format csv").stdout });
  expect(rows.find(({ statistic }) => statistic === "direction")).toMatchObject({
    series: 6,
    rejects: 2 / 6,
    removed: true,
  });
  expect(rows.filter(({ statistic }) => statistic === "other").map(({ series }) => series)).toEqual(
    [2],
  );
});

const fading = column("x", [
  ...simulate("ar1:phi=0.3", { n: 700 }),
  ...simulate("ar1:phi=-0.2", { n: 300 }),
]);

test.each(["report", "diagnose"])(
  "%s --holdout searches early and tests the same sign late",
  (command) => {
    const direction = records(command, "--holdout 0.3", { input: fading }).find(
      ({ statistic }) => statistic === "direction",
    );
    // For normal values with correlation r, two signs agree with chance 1/2 + asin(r) / π.
    expect(direction).toMatchObject({
      n: 700,
      reject: true,
      holdout_n: 300,
      holdout_value: expect.toSatisfy((value) => Math.abs(value + 0.2) < 0.12),
      holdout_p: expect.toSatisfy((p) => p > 0.95),
      holdout_share: expect.toSatisfy((share) => Math.abs(share - 0.436) < 0.08),
    });
    expect(screen(command, "--holdout 0.3", { input: fading })).toMatch(
      /The direction did not last: in the later 300 values.*4\d% of its signs were right/,
    );
    expect(screen(command, "fixtures/tickers/AUTO.csv --holdout 2021")).toMatch(
      /to 2020-12-31.*The direction lasted/,
    );
  },
);

test.each(["report", "diagnose"])("%s --holdout claims no signs for volatility", (command) => {
  expect(screen(command, "fixtures/tickers/STORMY.csv --holdout 0.5")).toMatch(
    /The (clustering|volatility) lasted: in the later 250 values its correlation is 0\.\d+ \(p [^)]+\)\./,
  );
});

test("a cycle and a lead are tested on the later values too", () => {
  expect(screen(SALES, "--holdout 2020")).toMatch(/The yearly season lasted/);
  const pair = "cross fixtures/tickers/CALM.csv fixtures/follower.csv --holdout 0.5";
  expect(screen(pair)).toMatch(/by 2 steps.*The lead lasted/);
  expect(records(pair).find(({ lag }) => lag === 2)).toMatchObject({
    holdout_n: 250,
    holdout_p: expect.toSatisfy((p) => p < 0.01),
  });
});

test.each([
  ["--holdout soon", 2, /neither a date.*nor a share/],
  ["--holdout 2050", 1, /must lie inside the series, which runs from 2005/],
  ["--holdout 0.01", 1, /leaves 2 later values/],
  ["--remove season", 2, /needs a period/],
  ["--only cycles", 2, /Allowed choices/],
])("report %s is refused", (flags, status, message) => {
  expect(qcc(SALES, flags)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

const NOISE = IID.gaussian(480, 1);
const buried = column(
  "x",
  NOISE.map((noise, t) => noise + t / 40 + 3 * sine(t, 12)),
);

test.each(["--remove auto", "--remove trend --remove season:period=12"])(
  "%s leaves the noise",
  (flags) => {
    const left = records("read", flags, { input: buried }).map(({ value }) => value);
    expect(pearson(left, [...NOISE])).toBeGreaterThan(0.97);
    expect(Math.abs(mean(left))).toBeLessThan(0.2);
    expect(records("test --p 0 --q 1 --null asymptotic", flags, { input: buried })).toMatchObject([
      {
        reject: false,
        warnings: "",
        removed: expect.stringMatching(/^a trend; a (cycle|season) of 12 steps$/),
      },
    ]);
  },
);

test("--remove auto leaves a series with nothing to remove as it is", () => {
  const [plain, removed] = [[], ["--remove", "auto"]].map((more) =>
    records("test fixtures/returns.csv --resamples 99", more),
  );
  expect(removed).toEqual([{ ...plain[0], removed: null }]);
});

test.each(["test", "scan", "diagnose"])(
  "%s says beside its verdict that a step can cause it",
  (command) => {
    const input = column(
      "x",
      NOISE.map((noise, t) => noise + (t < 200 ? 0 : 2)),
    );
    expect(screen(command, "--resamples 199", { input })).toMatch(
      /Caution: the series has a step, which can by itself cause this result; qcc report/,
    );
    expect(
      screen(command, "--resamples 199", { input: column("x", simulate("ar1:phi=0.5")) }),
    ).not.toContain("Caution");
  },
);

test("scan does not call a Gaussian AR(1) bursts, nor volatility a direction", () => {
  const linear = screen("scan --resamples 999", { input: column("x", simulate("ar1:phi=0.7")) });
  expect(linear).toMatch(/values persist.*Left out: patterns that another kind/);
  expect(linear).not.toMatch(/(bursts|spells|drifts slowly) [\d.]+ [\d.]+\*.*volatility|bursts/);
  expect(screen("scan fixtures/returns.csv --resamples 999")).not.toMatch(
    /values (persist|reverse)[^*]{0,50}\*/,
  );
});

test("diagnose says how far back it looked, and does not deny a direction at a season", () => {
  const input = column("x", recursion((e, _, past) => e + 0.25 * past.e(12))(1500, 1));
  expect(screen("diagnose", { input })).toMatch(
    /lags 1 to 5.*depends on the value 12 steps back.*--max-lag 12/,
  );
  expect(screen("diagnose fixtures/tickers/CALM.csv")).toContain(
    "No evidence that the direction depends on the last 5 values",
  );
});

const chartOf = (...args) => {
  const path = join(scratch(), "a.svg");
  expect(qcc(...args, "--plot", [path]).status).toBe(0);
  return readFileSync(path, "utf8");
};

test("the chart has the level, the season and what is left", () => {
  expect(chartOf(SALES)).toMatch(
    />(Mar|Apr) 2015<.*the level jumped.*What is left.*>Jan<.*A yearly season.*Memory in direction/s,
  );
});

test.each(["report", "diagnose"])(
  "a rolling chart of %s shows the correlation with its sign",
  (command) => {
    const svg = chartOf(
      command,
      "fixtures/tickers/MOVING.csv --window 200 --step 100 --only direction",
    );
    expect(svg).toMatch(/>−0\.[234]<.*direction in windows of 200/s);
    expect(svg).not.toContain("p-value");
  },
);

test("a rise of 1 a day is one of 365 a year", () => {
  const rows = [...IID.gaussian(1500, 1)].map(
    (noise, t) =>
      `${new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10)},${t + 9 * noise - 700}`,
  );
  expect(screen("report", { input: column("date,x", rows) })).toMatch(/ (36\d|370) a year/);
});

test("--holdout keeps the sign: a reversal that goes on has lasted", () => {
  const input = column("x", simulate("ar1:phi=-0.4"));
  const [direction] = records("diagnose --holdout 0.3", { input });
  // Two signs differ with chance 1/2 + asin(0.4) / π.
  expect(direction).toMatchObject({
    holdout_value: expect.closeTo(-0.4, 0.6),
    holdout_p: expect.toSatisfy((p) => p < 0.001),
    holdout_share: expect.closeTo(0.63, 0.8),
  });
  expect(screen("diagnose --holdout 0.3", { input })).toContain("The direction lasted");
});

test("--remove keeps a pair aligned when only one side becomes its changes", () => {
  let level = 0;
  const rows = [...NOISE].map((step) => `${(level += step)},${step}`);
  const [{ n, pearson }] = records("corr --remove auto --resamples 99", {
    input: column("a,b", rows),
  });
  expect([n, pearson]).toEqual([NOISE.length - 1, expect.closeTo(1, 6)]);
});

test("after a fit, an unusual value is called a residual", () => {
  expect(screen("fixtures/returns.csv --residuals ar:order=1 --resamples 599")).toContain(
    "The most unusual residual is",
  );
});
