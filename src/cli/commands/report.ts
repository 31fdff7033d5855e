import * as flags from "../flags/flags.js";
import { range, spans } from "../../arrays.js";
import { REPORT_QUESTIONS } from "../../inference/questions.js";
import { EVENTS_VIEW, PARTS_VIEW } from "../../output/views/listings.js";
import { EVENT_FIELDS, PART_FIELDS } from "../../results/fields.js";
import { eventRecords, partRecorder, WINDOW_FIELDS } from "../../results/listings.js";
import { seriesFields, type FlatRecord } from "../../results/records.js";
import { isWorthShowing } from "../../results/words/turning.js";
import type { Plan } from "../run/plan.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

interface Flags extends flags.SeriesFlags, flags.CycleFlags {
  readonly only?: string;
  readonly null?: "permutation";
  readonly events?: boolean;
  readonly parts?: boolean;
}

const ROWS_PER_WRITE = 10_000;

/** What --events or --parts prints in place of the questions. */
function listingOf({
  events,
  parts,
  window,
}: Flags): Pick<Plan<"report">, "emit" | "finds" | "view" | "defaultFormat"> {
  if (!events && !parts) return {};
  const fields = [
    ...Object.keys(events ? EVENT_FIELDS : PART_FIELDS),
    ...(window ? WINDOW_FIELDS : []),
  ];
  return {
    view: events ? EVENTS_VIEW : PARTS_VIEW,
    defaultFormat: events ? "table" : "csv",
    finds: events ? ({ answer }) => answer.events.some(isWorthShowing) : undefined,
    async emit(result, reporter) {
      const common = seriesFields(result.series);
      const write = (records: readonly FlatRecord[]): Promise<void> =>
        reporter.emit(
          fields,
          records.map((record) => ({ ...common, ...record })),
        );
      reporter.expect(fields);
      if (events) return write(eventRecords(result));
      const recordAt = partRecorder(result);
      for (const { first, count } of spans(result.series.values.length, ROWS_PER_WRITE))
        await write(range(first, first + count - 1).map(recordAt));
    },
  };
}

const OF_QUESTIONS = ["only", "adjust", "top"];

export const report: CommandDefinition<Flags> = {
  name: "report",
  summary: "the whole answer in words; qcc PATH is short for it",
  description:
    "Say what happened in a series and when: how its level moved, which seasons and cycles it has, and which values " +
    "are unusual. Then say whether what those leave depends on its past.",
  argument: pathsArgument(),
  options: () => [
    flags
      .flag("--events", "list what happened and when: changes, episodes and outliers")
      .conflicts(["parts", ...OF_QUESTIONS]),
    flags
      .flag("--parts", "print each value's level, season and remainder, as CSV")
      .conflicts(OF_QUESTIONS),
    flags.onlyFlag(REPORT_QUESTIONS),
    flags.holdoutFlag(),
    ...flags.cycleFlags(),
    flags.permutationFlag(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc fixtures/sales.csv --plot report.svg",
    "qcc fixtures/sales.csv --events",
    "qcc report fixtures/tickers --adjust bh",
    "qcc report fixtures/returns.csv --holdout 0.3",
  ],
  run: (paths, given) =>
    runSeriesCommand(
      paths,
      { ...given, takesLevels: true },
      {
        ...listingOf(given),
        kind: "report",
        settings: {
          ...flags.samplingOf(given),
          ...flags.cyclesOf(given),
          only: given.only,
          isExact: given.null !== undefined,
        },
      },
    ),
};
