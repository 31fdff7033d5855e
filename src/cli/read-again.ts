import { STDIN } from "../input/formats/sources.js";
import type { Series } from "../prepare/series.js";
import { columnFlag, inputFlags } from "./flags.js";
import type { SeriesFlags } from "./series-command.js";

/** The words that make another command read the same series. */
export function readAgain({ file }: Series, given: SeriesFlags): string[] {
  const words = [columnFlag(), ...inputFlags()].flatMap((option) => {
    const value = given[option.attributeName() as keyof SeriesFlags];
    if (option.negate) return value === false ? [String(option.long)] : [];
    return [value ?? []]
      .flat()
      .flatMap((each) => [String(option.long), each === "\t" ? "tab" : String(each)]);
  });
  return [file !== STDIN && file.startsWith("-") ? `./${file}` : file, ...words];
}
