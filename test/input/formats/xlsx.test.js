// Workbooks in the forms that ECMA-376 allows, written here cell by cell.
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { shownByCode, shownByNumber } from "../../../src/input/formats/xlsx-serials.js";
import { read, readAll } from "../../support/reading.js";

const DAY = 86_400_000;
const NEW_YEAR = { serial: 45_292, time: Date.UTC(2024, 0, 1) };
const FORMATS = ["General", "yyyymmdd", "yyyy-mm-dd hh:mm:ss.000", "[h]:mm:ss"];
const date = (day) => ({ value: NEW_YEAR.serial + day, style: 1 });

/** No cell or row has an address. */
function cellXml(cell) {
  if (cell === null) return "<c/>";
  if (cell.xml) return cell.xml;
  if (typeof cell === "string") return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c s="${cell.style ?? 0}"><v>${cell.value ?? cell}</v></c>`;
}

function sheetXml({ rows, merges = [] }) {
  const body = rows.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join("");
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet><sheetData>${body}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

/** Its parts lie outside the usual folder. */
function workbook(sheets, settings = "") {
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const each = (items, write) => items.map(write).join("");
  const parts = {
    "_rels/.rels": `<Relationships>${link("a", "officeDocument", "book/workbook.xml")}</Relationships>`,
    "book/workbook.xml": `<workbook><workbookPr ${settings}/><sheets>${each(sheets, ({ state = "visible" }, i) => `<sheet name="S${i}" state="${state}" r:id="s${i}"/>`)}</sheets></workbook>`,
    "book/_rels/workbook.xml.rels": `<Relationships>${link("f", "styles", "/looks.xml")}${each(sheets, (_, i) => link(`s${i}`, "worksheet", `${i}.xml`))}</Relationships>`,
    "looks.xml": `<styleSheet><numFmts>${each(FORMATS, (code, i) => `<numFmt numFmtId="${200 + i}" formatCode="${code}"/>`)}</numFmts><cellXfs>${each(FORMATS, (_, i) => `<xf numFmtId="${200 + i}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, i) => [`book/${i}.xml`, sheetXml(sheet)])),
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files)));
}

const STEPS = range(0, 11);
const SQUARES = STEPS.map((t) => t * t);
const PLAIN = { rows: [["Date", "x"], ...STEPS.map((t) => [date(t), t * t])] };
const AS_IS = { transform: "none" };
const namesAndValues = (all) => all.map(({ name, values }) => [name, values]);

test("cells without addresses, parts in any folder and bytes after the zip are all valid", async () => {
  const { values, times } = await read(Buffer.concat([workbook([PLAIN]), Buffer.from("\r\n")]));
  expect(values).toEqual(SQUARES);
  expect(times.values[1]).toBe(NEW_YEAR.time + DAY);
});

test("the 1904 system starts 1,462 days later", async () => {
  const { times } = await read(workbook([PLAIN], 'date1904="true"'));
  expect(times.values[0]).toBe(NEW_YEAR.time + 1462 * DAY);
});

test("a hidden sheet is read only by name", async () => {
  const bytes = workbook([{ ...PLAIN, state: "hidden" }, PLAIN]);
  expect((await read(bytes)).notes).toContain("sheet S1");
  expect((await read(bytes, { sheet: "S0" })).values).toEqual(SQUARES);
});

test("milliseconds are rounded to the nearest, and elapsed time passes 24 hours", async () => {
  const timesOf = async (cellAt) => {
    const rows = [["Time", "x"], ...STEPS.map((t) => [cellAt(t), t])];
    return [...(await read(workbook([{ rows }]), AS_IS)).times.values];
  };
  const instant = (t) => ({ value: (NEW_YEAR.serial + 0.5 + t / DAY).toFixed(10), style: 2 });
  expect(await timesOf(instant)).toEqual(STEPS.map((t) => NEW_YEAR.time + DAY / 2 + t));
  expect(await timesOf((t) => ({ value: t / 4, style: 3 }))).toEqual(
    STEPS.map((t) => (t * DAY) / 4),
  );
});

test("a merged name covers its tickers, and a merged title stays a title", async () => {
  const rows = [
    ["Prices of two firms"],
    ["Price", "Close", null, "Open", null],
    ["Ticker", "AAA", "BBB", "AAA", "BBB"],
    ...STEPS.map((t) => [date(t), t * t, t * t + 1, 5, 6]),
  ];
  const all = await readAll(workbook([{ rows, merges: ["A1:E1", "B2:C2", "D2:E2"] }]), AS_IS);
  expect(namesAndValues(all)).toEqual([
    ["AAA", SQUARES],
    ["BBB", SQUARES.map((value) => value + 1)],
  ]);
  expect(all[0].notes).toContain("1 line skipped");
});

test("a merged symbol covers its rows", async () => {
  const rowsOf = (symbol) => STEPS.map((t) => [t === 0 ? symbol : null, date(t), t * t]);
  const rows = [["symbol", "Date", "x"], ...rowsOf("AAA"), ...rowsOf("BBB")];
  const all = await readAll(workbook([{ rows, merges: ["A2:A13", "A14:A25"] }]));
  expect(namesAndValues(all)).toEqual([
    ["AAA", SQUARES],
    ["BBB", SQUARES],
  ]);
});

test.each([
  ["d-mmm-yy", "date"],
  ["[$-409]mmmm\\ yyyy;@", "date"],
  ["h:mm AM/PM", "time"],
  ["mm:ss.0", "time"],
  ["[mm]:ss", "elapsed"],
  ['0.0 "days"', "number"],
  ["0.0 mm", "number"],
  ["[Red]#,##0_);(#,##0)", "number"],
])("the format %s shows a %s", (code, shown) => expect(shownByCode(code)).toBe(shown));

test("Excel's serial 1 is 1 January 1900, and 61 is 1 March", async () => {
  const rows = [["Date", "x"], ...[1, 59, 61].map((value) => [{ value, style: 1 }, value / 8])];
  const { times } = await read(workbook([{ rows }]));
  expect([...times.values]).toEqual([
    Date.UTC(1900, 0, 1),
    Date.UTC(1900, 1, 28),
    Date.UTC(1900, 2, 1),
  ]);
});

test("Thai formats are dates and times", () => {
  // ECMA-376, 18.8.30
  expect(range(70, 82).map(shownByNumber).join(" ")).toBe(
    "number date date date date time time date time elapsed time date number",
  );
  expect(["ว/ด/ปปปป", "ช:นน", "[ช]:นน:ทท", "bbbb", "0.0 บาท"].map(shownByCode)).toEqual([
    "date",
    "time",
    "elapsed",
    "date",
    "number",
  ]);
});

test("an escaped character is that character", async () => {
  const rows = [["a_x0020_b_x005F_x0020__x000D_"], ...SQUARES.map((value) => [`${value}_x000D_`])];
  expect(await read(workbook([{ rows }]))).toMatchObject({ column: "a b_x0020_", values: SQUARES });
});

test.each([
  ['<c t="str"><f>""</f><v></v></c>', false],
  ['<c t="str"><f>""</f></c>', true],
  ["<c><f>1+1</f><v/></c>", true],
  ["<c><f>1+1</f><v>2</v></c>", false],
])("%s lacks a saved value: %s", async (xml, lacks) => {
  const rows = PLAIN.rows.map((row, i) => [...row, i === 0 ? "note" : { xml }]);
  const { warnings } = await read(workbook([{ rows }]), { column: ["x"] });
  expect(warnings.join().includes("saved value")).toBe(lacks);
});

test("day 0 of a 1904 workbook is a date", async () => {
  const rows = [["Date", "x"], ...STEPS.map((t) => [{ value: t, style: 1 }, t * t])];
  const { times } = await read(workbook([{ rows }], 'date1904="1"'));
  expect([...times.values]).toEqual(STEPS.map((t) => Date.UTC(1904, 0, 1 + t)));
});

test("only a small x starts an escape", async () => {
  const rows = [["sales_X1000_ _x0041_"], ...STEPS.map((t) => [t * t])];
  expect((await read(workbook([{ rows }]))).column).toBe("sales_X1000_ A");
});
