// Flags that cannot go together, whatever the data.
import { usageError } from "../../errors.js";
import { checkEncoding } from "../../input/formats/decode.js";
import { STDIN } from "../../input/formats/sources.js";
import type { ReadOptions } from "../../input/options.js";
import { checkDateRange } from "../../input/series/date-range.js";
import type { BatchFlags } from "./batch.js";
import type { OutputFlags } from "./output.js";

type Checked = ReadOptions & BatchFlags & Pick<OutputFlags, "typed">;

const NEEDS = { step: "window", follow: "window", aggregate: "every" } as const;
const NEED_WHOLE_INPUT = ["adjust", "top", "plot", "every", "drop", "market"];
const NEED_EVERY_VALUE = ["residuals", "with", "remove", "market"];

export async function checkInputFlags(flags: Checked): Promise<void> {
  const { typed, takesHoles } = flags;
  checkDateRange(flags);
  for (const [name, needed] of Object.entries(NEEDS))
    if (typed.has(name) && !typed.has(needed)) throw usageError(`--${name} needs --${needed}`);
  const whole = NEED_WHOLE_INPUT.find((name) => typed.has(name));
  if (flags.follow && whole)
    throw usageError(`--follow cannot take --${whole}, which needs the whole input`);
  if (flags.market !== undefined && flags.pair)
    throw usageError("--market works on one series at a time, and not on a pair");
  if (flags.market === "" || flags.market === STDIN)
    throw usageError("--market needs a file or a directory");
  if (flags.missing === "keep") {
    if (!takesHoles)
      throw usageError("--missing keep works with test, cacf and read; here, use --missing drop");
    const rival = NEED_EVERY_VALUE.find((name) => typed.has(name));
    if (rival) throw usageError(`--${rival} needs a series without holes; use --missing drop`);
  }
  if (flags.encoding !== undefined) await checkEncoding(flags.encoding);
}
