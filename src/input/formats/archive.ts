// A source → the files in it: itself, or a zip's members, chosen as a directory's files are.
import { sum } from "../../arrays.js";
import { listed } from "../../words.js";
import { Fault } from "../fault.js";
import { heldWhole, inBlocks, peek, resumed } from "./bytes.js";
import { checkUnpackedSize, isGzip } from "./gzip.js";
import { dataFilesAmong, displayName, isHidden, type Source } from "./sources.js";
import { isSpreadsheet } from "./xlsx.js";
import { isZip, membersOf, type Member } from "./zip.js";

export interface OpenFile {
  readonly path: string;
  readonly diskPath?: string;
  open(): AsyncIterable<Uint8Array>;
}

const folderOf = ({ name }: Member): string => name.slice(0, name.lastIndexOf("/") + 1);

/** An archive often wraps everything in one folder, which then counts as its top. */
function chosen(all: readonly Member[], recursive = false): Member[] {
  const visible = all.filter(({ name }) => !name.split("/").some(isHidden));
  if (visible.length === 1) return visible;
  const data = dataFilesAmong(visible, ({ name }) => name).sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
  if (data.length === 0) {
    const names =
      listed(
        visible.map(({ name }) => name),
        4,
      ) || "nothing";
    throw new Fault(`the zip has no data files; it holds ${names}`);
  }
  const top = data.map(folderOf).reduce((a, b) => (b.length < a.length ? b : a));
  if (recursive) return data;
  if (data.every(({ name }) => name.startsWith(top)))
    return data.filter((member) => folderOf(member) === top);
  throw new Fault("the zip's files are in several folders; --recursive reads them all");
}

export async function filesOf(
  { path, bytes, member }: Source,
  chunks: AsyncIterable<Uint8Array>,
  recursive?: boolean,
): Promise<OpenFile[]> {
  const { start, whole } = await peek(inBlocks(chunks));
  if (!isZip(start)) {
    if (member !== undefined) throw new Fault("part of the path is not a directory");
    const isOnDisk = bytes !== undefined && !isGzip(start);
    return [{ path, diskPath: isOnDisk ? path : undefined, open: () => whole }];
  }
  const archive = await heldWhole(whole);
  const all = await membersOf(archive);
  if (isSpreadsheet(all)) return [{ path, open: () => resumed([archive]) }];
  const members =
    member === undefined ? chosen(all, recursive) : all.filter(({ name }) => name === member);
  if (members.length === 0) throw new Fault("the zip has no such file");
  checkUnpackedSize("the zip", sum(members.map(({ size }) => size)), archive.length, "unzip it");
  return members.map(({ name, open }) => ({
    path: member === undefined ? `${displayName(path)}/${name}` : path,
    open,
  }));
}
