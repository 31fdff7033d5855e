// What a report says of the periods that were given, and of the values that were set aside.

import { groupBy } from "../../arrays.js";
import type { ReportAnswer } from "../../inference/report/report.js";
import { equalsP } from "../../words.js";
import { holdoutSentence } from "./holdout.js";
import { cycleName, SIGNAL_NAMES } from "./periods.js";

export function givenSentences({ cycles }: ReportAnswer): string[] {
  const asked = groupBy(
    cycles.filter(({ given }) => given !== null),
    ({ given }) => given,
  );
  return [...asked].map(([given, own]) => {
    const places = own
      .filter(({ reject }) => reject)
      .map(({ statistic }) => SIGNAL_NAMES[statistic].full);
    return places.length > 0
      ? `The period ${given} shows in ${places.join(" and in ")}.`
      : `There is no evidence of a cycle at ${given}.`;
  });
}

export function laterSentences(
  answer: ReportAnswer,
  isAsked: (name: string) => boolean,
  alpha: number,
): string[] {
  const cycles = answer.cycles.flatMap((cycle, i) => {
    const later = answer.laterCycles?.[i];
    if (!later || !isAsked(cycle.statistic)) return [];
    const name = cycleName(cycle, answer.calendar, "The");
    return [
      `${name} ${later.reject ? "lasted" : "could not be confirmed in the later values"} (${equalsP(later.p_value)}).`,
    ];
  });
  const memory = Object.values(answer.memory).filter(
    ({ statistic, reject, holdout_n }) => reject && holdout_n && isAsked(statistic),
  );
  return [
    ...cycles,
    ...Object.values(memory).map((own) =>
      holdoutSentence(`The ${own.statistic}`, own.value, own, alpha),
    ),
  ];
}
