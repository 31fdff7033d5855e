// A part of a workbook as a stream of XML events, through saxes.
import { StringDecoder } from "node:string_decoder";
import { breathe } from "../../breathe.js";
import { causeOf } from "../../errors.js";
import { Fault } from "../fault.js";
import type { Member } from "./zip.js";

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Names come without their namespace's prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** A spreadsheet program would open such a file, and drop the rest of the sheet without a word. */
export const damaged = (cause: string): Fault =>
  new Fault(`the workbook is damaged (${cause}); fetch it again`);

/** Nothing is lost here, and a spreadsheet program puts the cells in order. */
export const disordered = (what: string): Fault =>
  new Fault(`the workbook is damaged (${what} is out of place); save it again, or as CSV`);

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A workbook writes a character that XML cannot hold as _x000D_. */
export const unescaped = (text: string): string =>
  text.replace(/_x([0-9a-fA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );

/** Yields after each chunk, so that the caller can stop and signals are heard. */
export async function* parsing(part: Member, handler: XmlHandler): AsyncGenerator<void> {
  const { SaxesParser } = await import("saxes");
  const parser = new SaxesParser({ position: false, xmlns: false });
  parser.on("opentag", ({ name, attributes }) => handler.open(localName(name), attributes));
  parser.on("text", (text) => handler.text?.(text));
  parser.on("cdata", (text) => handler.text?.(text));
  parser.on("closetag", ({ name }) => handler.close?.(localName(name)));
  parser.on("error", (error) => {
    throw damaged(causeOf(error));
  });
  const decoder = new StringDecoder();
  for await (const chunk of part.open()) {
    parser.write(decoder.write(chunk));
    yield await breathe();
  }
  parser.close();
}

export async function parseWhole(part: Member | undefined, handler: XmlHandler): Promise<void> {
  if (!part) return;
  const pauses = parsing(part, handler);
  while (!(await pauses.next()).done);
}
