// Whether a finding lasted into the values that were set aside.
import type { Holdout } from "../../inference/nulls/multipliers.js";
import { counted, equalsP, fixed } from "../../words.js";

/** Missing by less than this many standard errors leaves open whether the effect is gone. */
const CLEAR_FALL = 2;

/** `value` is the correlation that was found, and `subject` names it: "The direction". */
export function holdoutSentence(
  subject: string,
  value: number,
  later: Partial<Holdout> & { readonly statistic?: string },
  alpha: number,
): string {
  const {
    holdout_n = 0,
    holdout_value = 0,
    holdout_p = 1,
    holdout_share = null,
    holdoutError = 1,
  } = later;
  const hasFallen = Math.sign(value) * (value - holdout_value) > CLEAR_FALL * holdoutError;
  const failed = hasFallen
    ? "did not last"
    : "could not be confirmed, though it may be too weak to show there";
  const outcome = holdout_p > alpha ? failed : hasFallen ? "lasted, but weaker" : "lasted";
  // Only a direction or a lead foretells a sign.
  const isOfSizes = later.statistic === "volatility" || later.statistic === "asymmetry";
  const signs =
    holdout_share === null || isOfSizes
      ? ""
      : `, and ${fixed(100 * holdout_share, 0)}% of its signs were right`;
  return `${subject} ${outcome}: in the later ${counted(holdout_n, "value")} its correlation is ${fixed(holdout_value, 2)} (${equalsP(holdout_p)})${signs}.`;
}
