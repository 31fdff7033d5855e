import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scan, simulate } from "../../src/index.js";
import { column, qcc, ROOT, scratch, shell } from "../support/cli.js";
import { IID } from "../support/data.js";

let browser;
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? shell("command -v chromium").stdout.trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}, 60_000);
afterAll(() => browser?.close());

/** Opens a command's page, and checks that it loads in silence and asks for nothing. */
async function open(command, options = {}) {
  const path = join(scratch(), "report.html");
  expect(qcc(command, "-o", [path], options).status).toBe(0);
  const page = await browser.newPage();
  const events = [];
  for (const name of ["console", "pageerror", "dialog", "request"])
    page.on(name, (event) => events.push(event.url?.() ?? name));
  const url = pathToFileURL(path).href;
  await page.goto(url, { waitUntil: "networkidle" });
  expect(events).toEqual([url]);
  expect((await page.locator("figure svg").boundingBox()).height).toBeGreaterThan(80);
  return page;
}

test.each(["test", "cacf", "bootstrap", "scan", "diagnose", "map"])(
  "the page of %s has its verdict and its origin",
  async (name) => {
    const page = await open(`${name} fixtures/returns.csv --seed abc --resamples 999`);
    expect(await page.locator("div.verdict").innerText()).toMatch(
      /Not i\.i\.d\.|leaves its band|depends on the past/,
    );
    expect(await page.locator("footer").innerText()).toMatch(
      new RegExp(`qcc \\d+\\.\\d+\\.\\d+ with seed abc:\\s+qcc ${name} fixtures`),
    );
  },
);

test("a batch's table comes before its charts, and sorts by number and by name, both ways", async () => {
  const page = await open("test fixtures/tickers");
  const table = page.locator("table").first();
  expect((await table.boundingBox()).y).toBeLessThan(
    (await page.locator("figure").boundingBox()).y,
  );
  const sortedBy = async (heading, position) => {
    await table.getByRole("button", { name: new RegExp(`^${heading}`) }).click();
    return table.locator(`tbody td:nth-child(${position})`).allInnerTexts();
  };
  const values = (await sortedBy("value", 4)).map(Number);
  expect(values).toHaveLength(6);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect((await sortedBy("value", 4)).map(Number)).toEqual(values.toReversed());
  expect(await sortedBy("series", 1)).toEqual([
    "AUTO",
    "CALM",
    "JUMPY",
    "MOVING",
    "STORMY",
    "TAILS",
  ]);
});

test("markup in a column's name stays text, in the page and in its chart", async () => {
  const name = "</text></svg><img src=x onerror=alert(1)>";
  const page = await open("test", {
    input: column(
      `t,${name}`,
      [...IID.gaussian(99, 1)].map((v, t) => `${t},${v}`),
    ),
  });
  expect(await page.locator("h1 + p").innerText()).toContain(name);
  expect(await page.locator("svg").textContent()).toContain(name);
  expect(await page.locator("img").count()).toBe(0);
});

test("a long table hides no row, and says that it sorts", async () => {
  const input = qcc("simulate normal --n 40 --paths 60").stdout;
  const page = await open("test --all-columns --null asymptotic", { input });
  expect(await page.locator(".wide").evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(
    0,
  );
  expect(await page.locator(".sorts tbody tr").count()).toBe(60);
  expect(await page.getByText("Click a heading to sort").count()).toBe(1);
});

test.each(["test fixtures/returns.csv", "scan fixtures/returns.csv", "scan fixtures/tickers"])(
  "on a phone, the chart of %s keeps its text at 10 pixels or more",
  async (command) => {
    const page = await open(`${command} --resamples 99`);
    await page.setViewportSize({ width: 390, height: 800 });
    const textSize = () =>
      page
        .locator("figure svg")
        .evaluate((svg) => (11 * svg.clientWidth) / svg.viewBox.baseVal.width);
    await expect.poll(textSize).toBeGreaterThanOrEqual(10);
  },
);

test("a report's page is for its reader: a title, the events, and the sender's paths only at the foot", async () => {
  const page = await open("fixtures/orders.csv --resamples 999");
  expect(await page.title()).toMatch(/^orders: the level jumped from 400 to 520/);
  expect(await page.locator("h1 + p").innerText()).toBe(
    "539 values of Orders, from 1 January 2024 to 23 June 2025",
  );
  expect(
    await page.locator("table").first().locator("tbody td:first-child").allInnerTexts(),
  ).toEqual(["2024-04-08", "2024-09-16", "2024-11-29"]);
  expect((await page.locator("body > :not(footer, script)").allInnerTexts()).join()).not.toMatch(
    /fixtures|qcc |To go deeper/,
  );
  expect(await page.locator("footer").innerText()).toContain("qcc fixtures/orders.csv");
});

test("a warning names its file without the folders", async () => {
  const path = join(
    scratch({ "gaps.csv": column("x", [...IID.gaussian(99, 1)].with(5, "NA")) }),
    "gaps.csv",
  );
  expect(await (await open(`test ${path}`)).locator("li").innerText()).toMatch(
    /^warning: gaps.csv: 1 missing/,
  );
});

test("a batch's page has no empty column, and under --adjust no range of chance", async () => {
  const page = await open("report fixtures/tickers --top 1 --adjust bh");
  expect(
    (await page.locator("tbody td").allInnerTexts()).filter((text) => /^[ ·]*$/.test(text)),
  ).toEqual([]);
  const words = await page.locator("figure svg").textContent();
  expect([words.includes("pale bar"), words.includes("allows for testing all 6 series")]).toEqual([
    false,
    true,
  ]);
});

test.each([
  ["report fixtures/tickers", "Changes, cycles and memory in 6 series"],
  ["report fixtures/tickers --only direction", "Changes, cycles and memory in 6 series"],
  ["memory fixtures/tickers", "The length and the cost of memory in 6 series"],
  [
    "test fixtures/returns.csv --window 500 --step 250",
    "Serial dependence in 3 windows of returns",
  ],
])("the page of %s has a reader's title, and nothing to type", async (command, title) => {
  const page = await open(`${command} --resamples 999`);
  expect(await page.title()).toBe(title);
  expect(await page.locator("h1 + p").innerText()).toMatch(/^\w.* of \w+, from 2020-01-0\d to 202/);
  expect((await page.locator("body > :not(footer, script)").allInnerTexts()).join()).not.toMatch(
    /fixtures|qcc | --/,
  );
});

test.each([
  "report fixtures/tickers --adjust bh",
  "memory fixtures/tickers",
  "memory fixtures/timings.csv",
  "test fixtures/returns.csv --compare --resamples 999",
  "cacf fixtures/returns.csv --resamples 999",
  "diagnose fixtures/returns.csv",
])("on a phone, %s shows every column and every name whole", async (command) => {
  const page = await open(command);
  await page.setViewportSize({ width: 390, height: 800 });
  await expect
    .poll(() => page.locator("figure svg").evaluate((svg) => svg.viewBox.baseVal.width))
    .toBeLessThan(400);
  expect(await page.locator(".wide").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  const overhang = await page.locator("figure svg").evaluate((svg) => {
    const lefts = [...svg.querySelectorAll("text")].map(
      (text) => text.getBoundingClientRect().left,
    );
    return svg.getBoundingClientRect().left - Math.min(...lefts);
  });
  expect(overhang).toBeLessThan(1);
});

test("the box of the verdict has its explanation, and no more", async () => {
  const page = await open("test fixtures/returns.csv --resamples 999");
  expect(await page.locator("div.verdict p").allInnerTexts()).toEqual([
    expect.stringMatching(/^Not i\.i\.d\./),
    expect.stringMatching(/^A rejection means/),
  ]);
  expect(await page.locator("table.sorts").count()).toBe(0);
});

test("a page that tells each series in turn is named by their number, with a verdict or without", async () => {
  const page = await open("report fixtures/tickers --events --resamples 999");
  expect([await page.title(), await page.locator("div.verdict").count()]).toEqual(["6 series", 0]);
  expect(await page.locator("h1 + figure").count()).toBe(1);
  expect(await page.locator("h2").count()).toBe(6);
});

test("a correlogram's page names no mark of the terminal's drawing", async () => {
  const text = await (await open("cacf fixtures/returns.csv")).locator("body").innerText();
  expect(text).toContain("The i.i.d. range holds 95% of i.i.d. results for each lag");
  expect(text).not.toMatch(/\[ \]|\* marks/);
});

test("the page of a binary series counts its events, and draws no deciles", async () => {
  const words = await (
    await open("diagnose fixtures/breaches.csv")
  )
    .locator("figure svg")
    .textContent();
  expect(words).toMatch(/30.*events so far.*breaches: the events cluster/);
  expect(words).not.toContain("deciles");
});

test("the library runs in a browser bundle, and gives the same numbers", async () => {
  const contents = `import { scan, simulate } from "qcc"; globalThis.result = scan(simulate("ar1:phi=0.1"), { resamples: 199 });`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: "browser",
    write: false,
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const { value, p_value } = scan(simulate("ar1:phi=0.1"), { resamples: 199 });
  expect(await page.evaluate("result")).toMatchObject({
    value: expect.closeTo(value, 12),
    p_value,
  });
});
