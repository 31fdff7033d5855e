// The tables that go into a paper.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { latexText } from "../../src/output/paper/latex-text.js";
import { starred } from "../../src/output/paper/table.js";
import { qcc, records, scratch, screen, TICKERS } from "../support/cli.js";

const prices = readFileSync(join(TICKERS, "AUTO.csv"));
const awkward = scratch({ "a_b & 50%.csv": prices, "[x](y)|<b>$.csv": prices });
const inFormat =
  (format) =>
  (command, ...more) =>
    qcc(`${command} --resamples 199 --format ${format}`, ...more).stdout;
const [markdown, latex] = ["markdown", "latex"].map(inFormat);

/** Each row's cells, without the rule under the heading. */
const rowsOf = (text) =>
  text
    .split("\n")
    .filter((line) => /^\| (?!:?--)/.test(line))
    .map((line) => line.slice(2, -2).replaceAll("\\*", "*").split(" | "));

test("stars follow the 10%, 5% and 1% levels", () => {
  const texts = [0.11, 0.1, 0.05, 0.011, 0.01, null].map((p) => starred({ text: "1" }, p).text);
  expect(texts).toEqual(["1", "1*", "1**", "1**", "1***", "1"]);
});

test("tests have their proper names and the figures of their records, with notes and no advice", () => {
  const command = "test fixtures/returns.csv --with all --with variance-ratio";
  const text = markdown(command);
  const [head, ...rows] = rowsOf(text);
  expect(text).toMatch(
    /^\*\*Tests of serial independence: returns, 1,000 values of Return, 2020-01-01 to/,
  );
  expect(head).toEqual(["Test", "Statistic", "p-value"]);
  expect(rows.map(([name]) => name)).toEqual([
    "CACF(0.01, 0.65)",
    "Ljung–Box Q(10)",
    "McLeod–Li Q(10)",
    "ARCH LM(5)",
    "BDS(m = 2)",
    "Runs z",
    "Variance ratio z(2)",
  ]);
  records(command, "--resamples 199").forEach(({ value, p_value }, i) => {
    expect(parseFloat(rows[i][1])).toBeCloseTo(value, 2);
    expect(rows[i][1].endsWith("**")).toBe(p_value <= 0.05);
  });
  expect(text).toContain(
    "The p-values are from 199 bootstrap resamples, seed 1; those of the classical tests are asymptotic.",
  );
  expect(text).not.toMatch(/comma-separated|qcc /);
});

test("a batch has a row for each series, in the order of the input, and says how it was adjusted", () => {
  const text = markdown("diagnose fixtures/tickers --adjust holm");
  const [head, ...rows] = rowsOf(text);
  expect(head).toEqual(["Series", "N", "Direction", "Volatility", "Asymmetry"]);
  expect(rows.map(([name]) => name)).toEqual([
    "AUTO",
    "CALM",
    "JUMPY",
    "MOVING",
    "STORMY",
    "TAILS",
  ]);
  // The two that were simulated with a direction.
  expect(rows.filter((row) => row[2].endsWith("**")).map(([name]) => name)).toEqual([
    "AUTO",
    "MOVING",
  ]);
  expect(text).toContain("adjusted across series (Holm)");
});

test("a lead is starred at its own lag, from the leader to the follower", () => {
  const rows = rowsOf(markdown("cross fixtures/tickers/CALM.csv fixtures/follower.csv"));
  expect(rows.filter((row) => row[2].endsWith("***")).map((row) => row.slice(0, 2))).toEqual([
    ["CALM → follower", "2"],
  ]);
});

test("a fit comes as ω, α and β, with standard errors and AIC", () => {
  const command = "test fixtures/tickers/STORMY.csv --residuals garch:errors=normal";
  const rows = rowsOf(markdown(command)).slice(1, 7);
  const [fit] = records(command, "--resamples 199");
  expect(rows.map(([name]) => name)).toEqual(["μ", "ω", "α", "β", "Log-likelihood", "AIC"]);
  expect(rows[2].slice(1).map(Number)).toEqual([
    expect.closeTo(fit.fit_w1, 3),
    expect.closeTo(fit.fit_se_w1, 2),
  ]);
  expect(Number(rows[5][1])).toBeCloseTo(2 * 4 - 2 * fit.fit_loglik, 1);
  expect(latex(command)).toMatch(/\$\\omega\$ & \d\.\d{3}\$\\cdot10\^\{-5\}\$ & /);
});

test("a caution stays in the notes, without its advice", () => {
  expect(markdown("test fixtures/sales.csv")).toMatch(
    /Caution: the series has a step.* can by itself cause this result\.\n$/,
  );
});

test.each([
  "report fixtures/sales.csv",
  "cycles fixtures/tickers",
  "scan fixtures/tickers --top 2",
  "map fixtures/returns.csv",
  "bootstrap fixtures/returns.csv",
  "test fixtures/returns.csv --window 500 --step 250",
  "power normal --runs 20",
])("`qcc %s` gives a table with a caption and notes", (command) => {
  const text = qcc(
    command,
    command.startsWith("cycles") ? [] : "--resamples 99",
    "--format markdown",
  ).stdout;
  expect(text).toMatch(/^\*\*.+\*\*\n\n(\|.+\|\n){3,}\n_Notes:_ .+\.\n$/);
  expect(text).not.toMatch(/undefined|NaN|null\b(?! hyp)/);
});

test("Markdown keeps a name as text, inside its cell", () => {
  const text = markdown("test", [awkward]);
  expect(text).toContain(String.raw`| a\_b \& 50% | 500 |`);
  expect(text).toContain(String.raw`| \[x\](y)\|\<b\>\$ | 500 |`);
});

test("LaTeX escapes a name, and sets a true minus", () => {
  const text = latex("test --compare", [awkward, join(TICKERS, "MOVING.csv")]);
  expect(text).toContain(String.raw`a\_b \& 50\% & 500 & `);
  expect(text).toContain(String.raw`{[}x](y)\textbar{}\textless{}b\textgreater{}\$ & 500`);
  expect(text).toMatch(/MOVING & 500 & \$-\$0\.158/);
});

test("LaTeX escapes each of its ten special characters", () => {
  expect(latexText("# $ % & _ { } ~ ^ \\")).toBe(
    String.raw`\# \$ \% \& \_ \{ \} \textasciitilde{} \textasciicircum{} \textbackslash{}`,
  );
});

test("LaTeX says when a name needs more than pdflatex", () => {
  const firstLineFor = (name) =>
    latex("test", [join(scratch({ [`${name}.csv`]: prices }), `${name}.csv`)]).split("\n")[0];
  expect(firstLineFor("日経")).toBe(
    "% pdflatex cannot set 日 経. Use XeLaTeX or LuaLaTeX, with a font that has them.",
  );
  expect(firstLineFor("Żółć Þórður µ")).toBe("\\begin{table}[htbp]");
});

test("the stars follow --adjust", () => {
  // With 199 resamples the least p-value is 0.01, which Holm's method makes 0.06 among six series.
  const stars = (more) =>
    screen("test fixtures/tickers --p 0 --q 1 --resamples 199 --format markdown", more)
      .match(/AUTO .*?\d((?:\\?\*)+)/)[1]
      .replaceAll("\\", "");
  expect([stars([]), stars(["--adjust", "holm"])]).toEqual(["***", "*"]);
});
