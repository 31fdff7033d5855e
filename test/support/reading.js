import { readSeries } from "../../src/input/series/read.js";

/** Reads text or bytes as the file "data.csv", arriving in chunks of the given size. */
export async function readAll(content, options = {}, chunkSize = Infinity) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const items = await readSeries({ path: "data.csv" }, options, chunks());
  return items.map((item) => (item.error ? item : { ...item, values: [...item.values] }));
}

export const read = async (content, options) => (await readAll(content, options))[0];

export const lines = (...rows) => `${rows.flat().join("\n")}\n`;

export const logReturns = (prices) =>
  prices.slice(1).map((price, t) => Math.log(price / prices[t]));
