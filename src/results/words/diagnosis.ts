// What a diagnosis found, in sentences.

import type { Finding } from "../../inference/diagnose/diagnose.js";
import { capitalised, counted, fixed, strengthWord } from "../../words.js";

/** What the words need to know of one question's record. */
interface Diagnosed extends Pick<Finding, "statistic" | "value" | "lag" | "reject" | "laterLag"> {
  readonly finding: string;
  readonly lags: number;
}

export function diagnosisSentence({ statistic, finding, value, lag, reject }: Diagnosed): string {
  const when =
    statistic === "direction" || lag === 1
      ? `${counted(lag, "step")} later`
      : `over about ${lag} steps`;
  const detail = reject ? ` (${strengthWord(value)}: ${fixed(value, 2)}, ${when})` : "";
  return `${capitalised(statistic)}: ${finding}${detail}.`;
}

export function diagnosisHeadline(records: readonly Diagnosed[]): string {
  if (records.length === 1) return diagnosisSentence(records[0]);
  const [{ reject: direction, laterLag, lags }] = records;
  const volatility = records.slice(1).some(({ reject }) => reject);
  const reach = `the last ${counted(lags, "value")}`;
  if (laterLag)
    return `The direction depends on the value ${laterLag} steps back, beyond ${reach} that were tested; give --max-lag ${laterLag}.`;
  if (direction && volatility) return "Both the direction and the volatility depend on the past.";
  if (direction)
    return "The direction depends on the past, with no evidence that the volatility does.";
  if (volatility)
    return `The volatility depends on the past, with no evidence that the direction depends on ${reach}.`;
  return `No evidence that the direction depends on ${reach}, or the volatility on the past.`;
}
