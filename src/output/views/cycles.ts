// What `cycles` says.
import { CYCLE_QUESTIONS, type CycleQuestion } from "../../inference/questions.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { CycleRecord } from "../../results/cycles.js";
import type { Result } from "../../results/list.js";
import { cyclesSentences } from "../../results/words/cycle.js";
import { periodText, showsHertz, SIGNAL_NAMES } from "../../results/words/periods.js";
import { capitalised, significant } from "../../words.js";
import { shapeChart, spectrumChart } from "../charts/cycles.js";
import { note, numeric, paragraph, verdict, type Block, type TableBlock } from "../document.js";
import { drawSpectra } from "../terminal/spectrum.js";
import { atAlpha, pHeading, starredPValue } from "./common.js";
import { CYCLES_BATCH, foundAmongGiven, shareText } from "./cycles-batch.js";
import type { View } from "./view.js";

export const NOT_A_FAULT = "A cycle is not a fault: healthy machines have them too.";

function cyclesTable(records: readonly CycleRecord[], calendar: Calendar): TableBlock {
  const hasGiven = records.some(({ given }) => given !== null);
  const hasHertz = showsHertz(calendar);
  return {
    kind: "table",
    head: [
      "in the",
      ...(hasGiven ? ["asked"] : []),
      `period\n(${calendar.unit}s)`,
      ...(hasHertz ? ["hertz"] : []),
      "strength",
      pHeading(records[0]),
    ],
    rows: records.map((record) => [
      SIGNAL_NAMES[record.statistic].short,
      ...(hasGiven ? [record.given ?? ""] : []),
      numeric(record.period, significant),
      ...(hasHertz ? [numeric(record.hertz, significant)] : []),
      numeric(record.strength, shareText),
      starredPValue(record),
    ]),
  };
}

/** Of the given periods, those that show in each signal, strongest first. */
function givenSentences({ records, answer: { cycles, calendar } }: Result<"cycles">): string[] {
  const asked = [...new Set(records.flatMap(({ given }) => given ?? []))];
  if (asked.length === 0) return [];
  const shown = foundAmongGiven(records);
  if (shown.length === 0) return [`No evidence of a cycle at ${asked.join(" or ")}.`];
  const nameOf = (record: CycleRecord): string => {
    const { given, harmonicOf } = cycles[records.indexOf(record)];
    return harmonicOf === undefined
      ? String(given)
      : `${given} (a harmonic of ${periodText(harmonicOf, calendar)})`;
  };
  return questionsIn(records)
    .toReversed()
    .map((statistic) => {
      const [first, ...others] = shown
        .filter((record) => record.statistic === statistic)
        .map(nameOf);
      const subject = `In ${SIGNAL_NAMES[statistic].full}`;
      if (!first)
        return `${subject}, there is no evidence of ${asked.length > 1 ? "any of them" : "it"}.`;
      return `${subject}, there is a cycle at ${first}${others.length > 0 ? `, and a weaker one at ${others.join(" and ")}` : ""}.`;
    });
}

const questionsIn = (records: readonly CycleRecord[]): CycleQuestion[] =>
  CYCLE_QUESTIONS.filter((name) => records.some(({ statistic }) => statistic === name));

function searchedSentences({ answer, records }: Result<"cycles">): {
  found: string[];
  absent: string[];
} {
  const { cycles, calendar } = answer;
  const isFound = (i: number): boolean => records[i].given === null && records[i].reject;
  const found = cycles.filter((_, i) => isFound(i));
  const sentences = CYCLE_QUESTIONS.flatMap((statistic) => {
    const own = found.filter((cycle) => cycle.statistic === statistic);
    return own.length > 0 ? cyclesSentences(own, calendar) : [];
  });
  const absent = records.filter(({ rank }, i) => rank === 1 && !isFound(i));
  return { found: sentences, absent: absent.map(({ finding }) => `${capitalised(finding)}.`) };
}

function document(result: Result<"cycles">): Block[] {
  const { answer, records } = result;
  const { calendar, outlines } = answer;
  const given = givenSentences(result);
  const { found, absent } = searchedSentences(result);
  const searched =
    found.length > 0
      ? found
      : [
          `No evidence of a cycle, ${questionsIn(records)
            .map((name) => `in ${SIGNAL_NAMES[name].full}`)
            .join(" or ")}.`,
        ];
  const isMachine = showsHertz(calendar) && records.some(({ reject }) => reject);
  const rest = [
    ...(given.length > 0 && found.length > 0 ? found : []),
    ...(found.length > 0 ? absent : []),
    ...(isMachine ? [NOT_A_FAULT] : []),
  ];
  const [level, size] = CYCLE_QUESTIONS.map((name) =>
    periodText(1 / outlines[name].frequencies[0], calendar),
  );
  const search = `the search. The slowest looked for was ${level}${size === level ? "" : `, and in size ${size}`}`;
  return [
    verdict((given.length > 0 ? given : searched).join(" ")),
    ...(rest.length > 0 ? [paragraph(rest.join(" "))] : []),
    { kind: "drawing", draw: (paint) => drawSpectra(answer, paint) },
    note("The two spectra. A peak that rises into the upper row is a cycle by itself."),
    cyclesTable(records, calendar),
    note(
      `Strength is the share of the variation explained. * marks a cycle ${atAlpha(records[0])}, allowing for ${result.settings.search === false ? "the number of periods" : search}.`,
    ),
  ];
}

export const CYCLES_VIEW: View<"cycles"> = {
  subject: () => "seasons and cycles",
  document,
  charts({ series, answer, records }) {
    const shapes = answer.cycles.filter((cycle, i) => records[i].reject && cycle.given === null);
    return questionsIn(records).flatMap((statistic) => [
      spectrumChart(series.name, statistic, answer),
      ...shapes
        .filter((cycle) => cycle.statistic === statistic)
        .map((cycle) => shapeChart(cycle, answer.calendar)),
    ]);
  },
  batch: CYCLES_BATCH,
};
