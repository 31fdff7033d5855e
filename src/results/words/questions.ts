// The one name of each question, for the terminal, the page, the charts and the paper tables.
import type { ReportQuestion } from "../../inference/report/report.js";
import { capitalised } from "../../words.js";

const NAMES: Readonly<Record<ReportQuestion, string>> = {
  level: "a moving level",
  cycle: "a cycle",
  "size-cycle": "a cycle in size",
  direction: "direction",
  volatility: "volatility",
  asymmetry: "asymmetry",
  other: "other dependence",
};

export interface Asked {
  readonly statistic: ReportQuestion;
  /** The period that was asked about. */
  readonly given?: string | null;
}

/** Volatility is a word for returns. */
export function questionName({ statistic, given }: Asked, isOfReturns = true): string {
  if (statistic === "volatility" && !isOfReturns) return "clustered extremes";
  return NAMES[statistic] + (given ? ` at ${given}` : "");
}

export const questionTitle = (asked: Asked): string => capitalised(questionName(asked));
