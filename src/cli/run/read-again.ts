import { STDIN } from "../../input/formats/sources.js";
import { wholeFile } from "../../input/series/read.js";
import type { Series } from "../../prepare/series.js";
import { allColumnsFlag } from "../flags/batch.js";
import type { SeriesFlags } from "../flags/flags.js";
import { columnFlag, inputFlags } from "../flags/input.js";

/** The words that make another command read the same series, and no other. */
export function readAgain({ file, name, title, fit }: Series, given: SeriesFlags): string[] {
  const isAlone = title === wholeFile(file).title;
  const values = { ...given, series: isAlone ? undefined : name, residuals: fit?.model };
  const words = [columnFlag(), allColumnsFlag(), ...inputFlags()].flatMap((option) => {
    const value = values[option.attributeName() as keyof SeriesFlags];
    const long = String(option.long);
    if (!option.required) return value === !option.negate ? [long] : [];
    const typed = [value ?? []].flat() as (string | number)[];
    return typed.flatMap((each) => [long, each === "\t" ? "tab" : String(each)]);
  });
  return [file !== STDIN && file.startsWith("-") ? `./${file}` : file, ...words];
}
