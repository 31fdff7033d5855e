// What `cycles` says.
import { CYCLE_QUESTIONS, type Cycle } from "../../inference/cycles/settings.js";
import { hertzText, periodText, showsHertz, SIGNAL_NAMES } from "../../inference/cycles/words.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { CycleRecord } from "../../results/cycles.js";
import type { Result } from "../../results/list.js";
import { cyclesSentences } from "../../results/words/cycle.js";
import { questionTitle } from "../../results/words/questions.js";
import { capitalised, fixed, significant } from "../../words.js";
import { shapeChart, spectrumChart } from "../charts/cycles.js";
import { rollingPValueCharts } from "../charts/rolling.js";
import { note, numeric, paragraph, verdict, type Block, type TableBlock } from "../document.js";
import { drawSpectra } from "../terminal/spectrum.js";
import { levelOf, pHeading, starredPValue } from "./common.js";
import type { View } from "./view.js";

export const NOT_A_FAULT = "A cycle is not a fault: healthy machines have them too.";

const shareText = (share: number | null): string =>
  share === null ? "-" : share < 0.001 ? "<0.1%" : `${fixed(100 * share, 1)}%`;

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
function givenSentences(
  records: readonly CycleRecord[],
  cycles: readonly Cycle[],
  calendar: Calendar,
): string[] {
  const asked = [...new Set(records.flatMap(({ given }) => given ?? []))];
  if (asked.length === 0) return [];
  const shown = cycles.filter(({ given }, i) => given !== null && records[i].reject);
  if (shown.length === 0) return [`No evidence of a cycle at ${asked.join(" or ")}.`];
  const nameOf = ({ given, harmonicOf }: Cycle): string =>
    harmonicOf === undefined
      ? String(given)
      : `${given} (a harmonic of ${periodText(harmonicOf, calendar)})`;
  return CYCLE_QUESTIONS.toReversed().map((statistic) => {
    const [first, ...others] = shown.filter((cycle) => cycle.statistic === statistic).map(nameOf);
    const subject = `In ${SIGNAL_NAMES[statistic].full}`;
    if (!first)
      return `${subject}, there is no evidence of ${asked.length > 1 ? "any of them" : "it"}.`;
    return `${subject}, there is a cycle at ${first}${others.length > 0 ? `, and less clearly at ${others.join(" and ")}` : ""}.`;
  });
}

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
  const { calendar, sketches } = answer;
  const given = givenSentences(records, answer.cycles, calendar);
  const { found, absent } = searchedSentences(result);
  const searched =
    found.length > 0
      ? found
      : ["No evidence of a cycle, in the level or in the size of the moves."];
  const isMachine = showsHertz(calendar) && records.some(({ reject }) => reject);
  const rest = [
    ...(given.length > 0 && found.length > 0 ? found : []),
    ...(found.length > 0 ? absent : []),
    ...(isMachine ? [NOT_A_FAULT] : []),
  ];
  const [level, size] = CYCLE_QUESTIONS.map((name) =>
    periodText(1 / sketches[name].frequencies[0], calendar),
  );
  return [
    verdict((given.length > 0 ? given : searched).join(" ")),
    ...(rest.length > 0 ? [paragraph(rest.join(" "))] : []),
    { kind: "drawing", draw: (paint) => drawSpectra(answer, paint) },
    note("The two spectra. A peak that rises into the upper row is a cycle by itself."),
    cyclesTable(records, calendar),
    note(
      `Strength is the share of the variation explained. * marks a cycle ${levelOf(records[0])}, allowing for the search. ` +
        `The slowest looked for was ${level}${size === level ? "" : `, and in size ${size}`}.`,
    ),
  ];
}

/** The first record of each question, and of each given period in the order of their names. */
function leading(records: readonly CycleRecord[]): CycleRecord[] {
  const key = ({ given, statistic }: CycleRecord): string => `${given ?? ""} ${statistic}`;
  return records.filter(({ rank }) => (rank ?? 1) === 1).sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** In hertz for a machine, and else in steps. */
export function shortPeriod({ period, hertz }: Pick<CycleRecord, "period" | "hertz">): string {
  return hertz !== null && period !== null && hertz * period > 1
    ? hertzText(hertz)
    : significant(period);
}

export const CYCLES_VIEW: View<"cycles"> = {
  document,
  charts({ series, answer, records }) {
    const shapes = answer.cycles.filter((cycle, i) => records[i].reject && cycle.given === null);
    return CYCLE_QUESTIONS.flatMap((statistic) => [
      spectrumChart(series.name, statistic, answer),
      ...shapes
        .filter((cycle) => cycle.statistic === statistic)
        .map((cycle) => shapeChart(cycle, answer.calendar)),
    ]);
  },
  batch: {
    columns: ([first]) => ({
      head: leading(first).flatMap((record) => {
        const where = SIGNAL_NAMES[record.statistic].short;
        return record.given === null
          ? [`${where}\ncycle`, pHeading(record)]
          : [`${where} at\n${record.given}`];
      }),
      rowsOf: (records) => [
        leading(records).flatMap((record) => [
          ...(record.given === null
            ? [
                numeric(record.reject ? record.period : null, () =>
                  record.reject ? shortPeriod(record) : "-",
                ),
              ]
            : []),
          starredPValue(record),
        ]),
      ],
      legend:
        "Each is the strongest cycle, in steps unless in hertz, with its p-value. * marks one that is beyond chance.",
    }),
    headlines: (records) =>
      leading(records).map((record) => ({
        claim: `${questionTitle(record)} is found in`,
        reject: record.reject,
      })),
    dots: (records) =>
      leading(records).map((record) => ({
        panel: questionTitle(record),
        measure: "share of the variation explained",
        value: record.strength ?? 0,
        reject: record.reject,
        remark: record.reject ? shortPeriod(record) : undefined,
      })),
    meaning: "A cycle in size is one in how large the moves are, as knocks make.",
    rolling: (records) =>
      rollingPValueCharts(
        records.filter(({ rank }) => (rank ?? 1) === 1),
        questionTitle,
      ),
  },
};
