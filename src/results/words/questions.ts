// The one name of each question, for the terminal, the page, the charts and the paper tables.
import type { ReportQuestion } from "../../inference/questions.js";
import { capitalised } from "../../words.js";

const NAMES: Readonly<Record<ReportQuestion, { full: string; narrow: string }>> = {
  level: { full: "a moving level", narrow: "level" },
  cycle: { full: "a cycle", narrow: "cycle" },
  "size-cycle": { full: "a cycle in size", narrow: "size\ncycle" },
  direction: { full: "direction", narrow: "direc-\ntion" },
  volatility: { full: "volatility", narrow: "vola-\ntility" },
  asymmetry: { full: "asymmetry", narrow: "asym-\nmetry" },
  other: { full: "other dependence", narrow: "other" },
};

/** For a column of a few letters. A heading that is no question stays. */
export const narrowHeading = (name: string): string =>
  Object.hasOwn(NAMES, name) ? NAMES[name as ReportQuestion].narrow : name;

export interface Asked {
  readonly statistic: ReportQuestion;
  /** The period that was asked about. */
  readonly given?: string | null;
}

export function questionName({ statistic, given }: Asked): string {
  return NAMES[statistic].full + (given ? ` at ${given}` : "");
}

export const questionTitle = (asked: Asked): string => capitalised(questionName(asked));
