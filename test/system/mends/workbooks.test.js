// A workbook is sent to a spreadsheet program only where that gives back all of its values.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { afterEach, beforeAll, expect, test } from "vitest";
import { LIMITS } from "../../../src/limits.js";
import { scratch, shell } from "../../support/cli.js";
import { CLEAN, VALUES } from "../../support/mends.js";
import { close } from "../../support/planted.js";
import { read } from "../../support/reading.js";

const SHEET = "xl/worksheets/sheet1.xml";

const SAVED_AGAIN = {
  rows: [
    (xml) => xml.replace(/(<row r="50".*?<\/row>)(<row.*?<\/row>)/, "$2$1"),
    /row 50 is out of place.*save it again, or as CSV/,
  ],
  cells: [
    (xml) => xml.replace(/(<c r="A50".*?<\/c>)(<c.*?<\/c>)/, "$2$1"),
    /a cell of row 50 is out of place.*save it again, or as CSV/,
  ],
  formulas: [
    (xml) => xml.replace(/(<c r="B\d+"[^>]*?) t="n"><v>(.*?)<\/v>/g, "$1><f>$2*1</f>"),
    /open the workbook in a spreadsheet program, and save it/,
  ],
};

const cwd = scratch(CLEAN);
const bytesOf = (name) => readFileSync(join(cwd, name));

function edited(edit) {
  const parts = unzipSync(bytesOf("a.xlsx"));
  return zipSync({ ...parts, [SHEET]: strToU8(edit(strFromU8(parts[SHEET]))) });
}

// One start of the program converts them all.
beforeAll(() => {
  const office = (words) =>
    expect(shell(`soffice --convert-to ${words}`, { cwd, env: { HOME: cwd } }).status).toBe(0);
  office("xlsx a.csv");
  const books = Object.entries(SAVED_AGAIN).map(([name, [edit]]) => [`${name}.xlsx`, edited(edit)]);
  const folder = scratch(Object.fromEntries(books));
  for (const ending of ["xlsx", "csv"]) office(`${ending} --outdir saved ${folder}/*`);
}, 120_000);

const RELEASED = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, RELEASED));

test.each(Object.entries(SAVED_AGAIN))(
  "a spreadsheet program mends its %s",
  async (name, [edit, advice]) => {
    expect((await read(edited(edit))).error).toMatch(advice);
    for (const ending of ["xlsx", "csv"])
      expect((await read(bytesOf(`saved/${name}.${ending}`))).values).toEqual(close(VALUES));
  },
);

// LibreOffice opens these too, and saves only what it could read.
test.each([
  ["a sheet that is cut off", (xml) => xml.slice(0, xml.length / 2)],
  ["a sheet that is no XML", (xml) => xml.replace('<row r="50"', "& $&")],
  ["a text that is lost", (xml) => xml.replace('t="s"><v>1<', 't="s"><v>99<')],
])("%s must be fetched again", async (_, edit) => {
  expect((await read(edited(edit))).error).toMatch(
    /the workbook is damaged \(.*\); fetch it again$/,
  );
  expect((await read(bytesOf("a.xlsx"))).values).toEqual(VALUES);
});

test("a stray cell that takes a sheet past its limit is deleted", async () => {
  LIMITS.valuesPerFile = 1000;
  const stray = (xml) => xml.replace("</row>", '<c r="ZZ1" t="n"><v>1</v></c>$&');
  expect((await read(edited(stray))).error).toContain("delete stray cells");
  expect((await read(bytesOf("a.xlsx"))).values).toEqual(VALUES);
});
