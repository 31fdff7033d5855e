// --events and --parts, and what `read` says of what it prints.
import { expect, test } from "vitest";
import { days, hours, months } from "../../scripts/study/season-models.js";
import { simulate } from "../../src/index.js";
import { column, printed, qcc, records, scratch, screen } from "../support/cli.js";
import { planted, sine } from "../support/planted.js";

const iso = (time) => new Date(time).toISOString().slice(0, 19);
const file = (times, values, name = "load") =>
  column(
    `time,${name}`,
    times.map((time, t) => `${iso(time)},${values[t]}`),
  );

const VALUES = planted(
  400,
  (t, noise) => noise + (t < 250 ? 30 : 60) - 20 * (t >= 100 && t < 112),
).with(180, 75);
const input = file(days(400), VALUES);
const calm = file(
  days(100),
  planted(100, (_, noise) => noise),
);

test("--events lists what was planted, in the order of time", () => {
  expect(records("report --events", { input })).toMatchObject([
    {
      file: "-",
      event: "episode",
      at: "2021-04-14",
      row: 101,
      until: "2021-04-25",
      last_row: 112,
      size: expect.closeTo(-20, -0.3),
      sure: true,
    },
    {
      event: "outlier",
      at: "2021-07-03",
      row: 181,
      until: null,
      sure: false,
      finding: "75, where about 30 was expected",
    },
    {
      event: "step",
      at: "2021-09-11",
      row: 251,
      sure: true,
      finding: "the level jumped from 30 to 60",
    },
  ]);
  expect(screen("report --events", { input })).toMatch(
    /2021-04-14 episode\* a dip from 30 to 10, for 12 days 2021-07-03 outlier 75/,
  );
  expect(printed("report --events --format markdown", { input })).toMatch(/\| 2021-09-11 +\| step/);
});

test("no events are still a whole answer in every format", () => {
  expect(records("report --events", { input: calm })).toEqual([]);
  expect(printed("report --events --format csv", { input: calm })).toBe(
    "file,series,event,at,row,until,last_row,size,before,after,sure,finding\n",
  );
  expect(screen("report --events", { input: calm })).toContain("No step, bend, episode");
});

test("--parts prints CSV whose parts add up", () => {
  const [head, ...rows] = printed("report --parts", { input })
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect([head.join(), rows.length, rows[0][1]]).toEqual([
    "series,time,value,level,season,remainder",
    400,
    "2021-01-04",
  ]);
  expect(
    rows.map(([, , , ...parts]) => parts.reduce((total, part) => total + Number(part), 0)),
  ).toEqual([...VALUES].map((value) => expect.closeTo(value, 9)));
});

test("a batch lists each series, and windows say which they are, from a stream too", () => {
  const folder = scratch({ "a.csv": input, "b.csv": calm, "c.csv": input });
  expect(
    records([folder], "--events")
      .map(({ series }) => series)
      .join(""),
  ).toBe("aaaccc");
  expect(records([folder], "--parts")).toHaveLength(900);
  for (const more of [[], ["--follow"]])
    expect(
      records("report --events --window 200 --step 200", more, { input }).at(-1),
    ).toMatchObject({ at: "2021-09-11", row: 51, start: "2021-07-23" });
});

test("--events keeps the exit code of the questions, and refuses flags that rank them", () => {
  expect(qcc("report --events --fail-on-reject", { input }).status).toBe(3);
  for (const flags of ["--parts", "--top 1", "--only level"])
    expect(qcc("report --events", flags, { input }).status).toBe(2);
});

test("read --remove auto says what its units are", () => {
  const growth = planted(180, (t, noise) => Math.exp(t / 60 + 0.2 * sine(t, 12) + noise / 50));
  expect(qcc("read --remove auto", { input: file(months(180), growth) }).stderr).toContain(
    "What is left: distances from the fit, in natural logarithms",
  );
  expect(qcc("read --remove auto", { input }).stderr).toContain(
    "distances from the fit, in the data's units",
  );
});

test("read writes midnight like any other time", () => {
  expect(records("read", { input: file(hours(30), VALUES) }).map(({ time }) => time)).toEqual(
    hours(30).map(iso),
  );
});

test("a gap's warning advises --missing keep only where that works", () => {
  const gapped = calm.replace(/(2021-02-0[36]T00:00:00),.*/g, "$1,");
  expect(qcc("test", { input: gapped }).stderr).toContain("see --missing keep");
  expect(qcc("report", { input: gapped }).stderr).toMatch(
    /2 missing values dropped, which shifts the lags across the gaps\n/,
  );
});

test("a price file is told as a price first, and a suggested command keeps --rate", () => {
  const prices = planted(300, (t, noise) => 100 + t + noise)
    .with(0, 100)
    .with(299, 400);
  expect(screen("report", { input: file(days(300), prices, "Close") })).toMatch(
    /The price rose from 100 to 400\. The rest is about its daily returns\./,
  );
  expect(screen("fixtures/bearings/worn.csv --rate 20000")).toMatch(
    / There is a cycle of 84\.\d+ Hz.*qcc cycles \S+ --rate 20000/,
  );
});

// Of several strengths, one has a p-value between the level of one question and that of all.
test("a question that misses only because seven were asked says so", () => {
  const noise = planted(1001, (_, own) => own);
  const pOf = (x) => records("diagnose --only direction", { input: x })[0].p_value;
  const inputs = [0.07, 0.09, 0.11, 0.13].map((theta) =>
    column(
      "x",
      noise.subarray(1).map((own, t) => own + theta * noise[t]),
    ),
  );
  const near = inputs.find((x) => pOf(x) > 0.008 && pOf(x) < 0.05);
  const text = screen("report", { input: near });
  expect(text).toMatch(
    /Asked alone, qcc diagnose finds direction, which narrowly misses here.*qcc diagnose -/,
  );
  expect(text).not.toMatch(/Not found:[^.]*direction/);
});

test.each([
  ["memory alone", (value) => value, 0],
  ["a step", (value, t) => value + 30 * (t >= 150), 3],
])("--events --fail-on-reject fails only if it lists one: %s", (_, at, status) => {
  const input = column("x", simulate("ar1:phi=0.5", { n: 300 }).map(at));
  expect(qcc("report --fail-on-reject --resamples 599", { input }).status).toBe(3);
  for (const more of ["", " --json", " --follow --window 300"])
    expect(qcc(`report --events --fail-on-reject --resamples 599${more}`, { input }).status).toBe(
      status,
    );
});

test("a change of direction too slight for the table does not fail --events", () => {
  let last = 0;
  const noise = simulate("normal", { n: 40_000 });
  const input = column(
    "x",
    noise.map((shock, t) => (last = (t < 20_000 ? 0.2 : 0.27) * last + shock)),
  );
  expect(records("report --events", { input })).toMatchObject([{ event: "direction" }]);
  expect(qcc("report --events --fail-on-reject", { input })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("No step, bend"),
  });
});
