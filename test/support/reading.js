import { readSeries } from "../../src/input/series/read.js";

export async function* inChunks(content, size) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Reads text or bytes as the file "data.csv", arriving in chunks of the given size. */
export async function readAll(content, options = {}, chunkSize = Infinity) {
  const items = await readSeries({ path: "data.csv" }, options, inChunks(content, chunkSize));
  return items.map((item) => (item.error ? item : { ...item, values: [...item.values] }));
}

export const read = async (content, options) => (await readAll(content, options))[0];

export const lines = (...rows) => `${rows.flat().join("\n")}\n`;

export const logReturns = (prices) =>
  prices.slice(1).map((price, t) => Math.log(price / prices[t]));
