/** 1234567 → "1,234,567", whatever the machine's locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 pair", "1,005 pairs". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** Text from the input, cut short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}

/** "a, b, c and 4 more". */
export function listed(items: readonly string[], most = 8): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${grouped(items.length - most)} more` : shown;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function mebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}

/** For a share that was typed as a percentage. */
export function percentHint(...shares: number[]): string {
  if (!shares.some((share) => share > 1) || !shares.every((share) => share >= 0 && share <= 100))
    return "";
  const typed = shares.filter((share) => share >= 1);
  return `; for ${typed.map((share) => `${share}%`).join(" and ")}, give ${typed.map((share) => Number(`${share}e-2`)).join(" and ")}`;
}

/** What messages share that differ only in their numbers. */
export function withoutNumbers(text: string): string {
  return text.replace(/[\d.,]+/g, "");
}

export function fixed(value: number | null, digits = 3): string {
  return value === null ? "-" : value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

/** Four significant digits, for numbers of any scale. */
export function significant(value: number | null): string {
  if (value === null) return "-";
  const short = Number(value.toPrecision(4));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? short.toExponential() : String(short);
}

/** Two significant digits, for a size that is only estimated. */
export function rounded(value: number): string {
  const size = Number(value.toPrecision(2));
  return Math.abs(size) >= 1000 && Math.abs(size) < 1e15 ? grouped(size) : significant(size);
}

export function pValueText(p: number): string {
  return p < 1e-4 ? "<0.0001" : p.toFixed(4);
}

export function equalsP(p: number): string {
  return p < 1e-4 ? "p < 0.0001" : `p = ${pValueText(p)}`;
}

/** A weaker correlation explains under 1% of the variance, and is not worth a sentence beside any other. */
export const FAINT_CORRELATION = 0.1;

const STRENGTHS = [
  [0.9, "very strong"],
  [0.6, "strong"],
  [0.3, "moderate"],
  [FAINT_CORRELATION, "weak"],
] as const;

/** A correlation's size, in words. It is that of the two decimals that are printed. */
export function strengthWord(value: number): string {
  const size = Number(Math.abs(value).toFixed(2));
  return STRENGTHS.find(([least]) => size >= least)?.[1] ?? "faint";
}

/** A value to the second digit of `scale`, which is the size of the changes that it is told beside. */
export function toScale(value: number, scale: number): string {
  const unit = 10 ** (Math.floor(Math.log10(scale)) - 1);
  const short = Number((unit > 0 ? Math.round(value / unit) * unit : value).toPrecision(12)) || 0;
  const size = Math.abs(short);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return short.toExponential();
  const [whole, ...decimals] = String(short).split(".");
  return [size >= 1000 ? grouped(Number(whole)) : whole, ...decimals].join(".");
}

/** The same with its last zeros, so that the figures of one interval have equal digits. */
export function toPlace(value: number, scale: number): string {
  const text = toScale(value, scale);
  const places = 1 - Math.floor(Math.log10(scale));
  if (text.includes("e") || !(places > 0 && places < 10)) return text;
  const [whole, decimals = ""] = text.split(".");
  return `${whole}.${decimals.padEnd(places, "0")}`;
}

/** A value of the data, to four digits. */
export const dataValue = (value: number): string => toScale(value, Math.abs(value) / 100);

/** "a, b and c". */
export function joined(items: readonly string[], last = " and "): string {
  return [items.slice(0, -1).join(", "), ...items.slice(-1)].filter(Boolean).join(last);
}

/** Numbers to the second digit of `scale`, or to more where two different ones would print alike. */
export function toDistinct(values: readonly number[], scale: number): string[] {
  const texts = values.map((value) => toScale(value, scale));
  const isTooFine = scale < 1e-10 * Math.max(...values.map(Math.abs));
  return new Set(texts).size === new Set(values).size || isTooFine || !(scale > 0)
    ? texts
    : toDistinct(values, scale / 10);
}
