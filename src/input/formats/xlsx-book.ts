// What a workbook's sheets share: their names, their texts and their formats.
import { posix } from "node:path";
import { LIMITS } from "../../limits.js";
import { mebibytes } from "../../words.js";
import { Fault } from "../fault.js";
import { DAY_ZERO, shownByCode, shownByNumber, type Shown } from "./xlsx-serials.js";
import { damaged, localName, parseWhole, unescaped } from "./xlsx-xml.js";
import type { Member } from "./zip.js";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly part: Member;
}

export interface Book {
  readonly sheets: readonly Sheet[];
  readonly texts: readonly string[];
  /** For each style of cell. */
  readonly styles: readonly Shown[];
  readonly dayZero: number;
}

interface Link {
  readonly id?: string;
  readonly type: string;
  readonly part?: Member;
}

/** The parts that the part of this name points to. The package itself has the empty name. */
async function linksOf(name: string, members: readonly Member[]): Promise<Link[]> {
  const folder = posix.dirname(`/${name}`);
  const partAt = (path: string): Member | undefined =>
    members.find((member) => `/${member.name}`.toLowerCase() === path.toLowerCase());
  const links: Link[] = [];
  await parseWhole(partAt(posix.join(folder, "_rels", `${posix.basename(name)}.rels`)), {
    open(_, { Id: id, Type: type = "", Target: target = "" }) {
      const path = target.startsWith("/") ? target : posix.join(folder, target);
      links.push({ id, type: posix.basename(type), part: partAt(path) });
    },
  });
  return links;
}

async function textsIn(part: Member | undefined): Promise<string[]> {
  if (part && part.size > LIMITS.partBytes)
    throw new Fault(
      `the workbook's texts unpack past the limit of ${mebibytes(LIMITS.partBytes)}; save its sheet as CSV`,
    );
  const texts: string[] = [];
  const path: string[] = [];
  await parseWhole(part, {
    open(name) {
      path.push(name);
      if (name === "si") texts.push("");
    },
    text(text) {
      // rPh holds a reading aid for Japanese, which is no part of the text.
      if (path.at(-1) === "t" && path.at(-2) !== "rPh") texts[texts.length - 1] += text;
    },
    close: () => void path.pop(),
  });
  return texts.map(unescaped);
}

async function stylesIn(part: Member | undefined): Promise<Shown[]> {
  const custom = new Map<number, Shown>();
  const styles: Shown[] = [];
  const path: string[] = [];
  await parseWhole(part, {
    open(name, { numFmtId = "0", formatCode = "" }) {
      const id = Number(numFmtId);
      if (path.at(-1) === "numFmts") custom.set(id, shownByCode(formatCode));
      if (path.at(-1) === "cellXfs") styles.push(custom.get(id) ?? shownByNumber(id));
      path.push(name);
    },
    close: () => void path.pop(),
  });
  return styles;
}

/** The part that lists the sheets, wherever the package keeps it. */
export async function mainPartOf(members: readonly Member[]): Promise<Member | undefined> {
  const linked = (await linksOf("", members)).find(({ type }) => type === "officeDocument");
  const part = linked?.part ?? members.find(({ name }) => name === "xl/workbook.xml");
  return part?.name.endsWith(".xml") ? part : undefined;
}

export async function readBook(main: Member, members: readonly Member[]): Promise<Book> {
  const links = await linksOf(main.name, members);
  const sheets: Sheet[] = [];
  let dayZero = DAY_ZERO.from1900;
  await parseWhole(main, {
    open(tag, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      if (date1904 === "1" || date1904 === "true") dayZero = DAY_ZERO.from1904;
      if (tag !== "sheet") return;
      const [, id] = Object.entries(attributes).find(([key]) => localName(key) === "id") ?? [];
      const part = links.find((link) => link.id === id)?.part;
      if (part) sheets.push({ name: unescaped(name), isHidden: state !== "visible", part });
    },
  });
  if (sheets.length === 0) throw damaged("it has no sheets");
  const partOf = (type: string): Member | undefined =>
    links.find((link) => link.type === type)?.part;
  const texts = await textsIn(partOf("sharedStrings"));
  return { sheets, dayZero, texts, styles: await stylesIn(partOf("styles")) };
}
