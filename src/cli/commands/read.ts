import { range, spans } from "../../arrays.js";
import { preparedItems } from "../../execution/preparing.js";
import { itemsOf, readFiles } from "../../execution/reading.js";
import { SERIES_COLUMNS } from "../../input/vocabulary.js";
import { MOST_CHARTS, withResidualsNoted, withRestNoted } from "../../output/charts/many.js";
import type { Chart } from "../../output/charts/parts.js";
import { seriesChart } from "../../output/charts/single.js";
import { note, numeric, type Block } from "../../output/document.js";
import { seriesHeading } from "../../output/views/common.js";
import { isFailure, type Series } from "../../prepare/series.js";
import { formatTime, offsetText } from "../../prepare/time.js";
import { fitValues, removedText } from "../../results/fit.js";
import { grouped, significant } from "../../words.js";
import { pathsArgument, sourcesOf, withJobContext, type CommandDefinition } from "../command.js";
import { EXIT, stop } from "../exit.js";
import { checkInputFlags } from "../flags/checks.js";
import type { SeriesFlags } from "../flags/flags.js";
import * as flags from "../flags/flags.js";
import { Reporter } from "../run/reporter.js";

const VALUES_PER_WRITE = 10_000;
const MOST_TOLD = 20;

/** With its offset, if the file had one, so that the rows keep their order when they are read again. */
function timeAt({ times }: Series, t: number): string | number | null {
  if (!times) return null;
  const time = times.values[t];
  if (!times.instants) return formatTime(time, times.scale);
  return new Date(time)
    .toISOString()
    .replace(/(\.000)?Z$/, offsetText(Math.round(time - times.instants[t])));
}

async function emitValues(series: Series, name: string, reporter: Reporter): Promise<void> {
  for (const { first, count } of spans(series.values.length, VALUES_PER_WRITE)) {
    const rows = range(first, first + count - 1).map((t) => ({
      series: name,
      time: timeAt(series, t),
      value: series.values[t],
    }));
    await reporter.emit(SERIES_COLUMNS, rows);
  }
}

const ROWS_SHOWN = 10;

/** The heading, and the first and last rows. */
function overview(series: Series): Block[] {
  const { length } = series.values;
  const shown = [
    ...new Set([
      ...range(0, Math.min(length, ROWS_SHOWN) - 1),
      ...range(Math.max(0, length - ROWS_SHOWN), length - 1),
    ]),
  ];
  const rows = shown.map((t) => [
    numeric(t + 1, grouped),
    String(timeAt(series, t) ?? ""),
    numeric(Number.isNaN(series.values[t]) ? null : series.values[t], significant),
  ]);
  const cut =
    length > shown.length
      ? [note(`The first and last ${ROWS_SHOWN} values; --format csv has all.`)]
      : [];
  return [
    ...seriesHeading(series),
    { kind: "table", head: ["number", "time", "value"], rows },
    ...cut,
  ];
}

async function run(paths: readonly string[], given: SeriesFlags): Promise<number> {
  await checkInputFlags(given, true);
  const sources = sourcesOf(paths, given.recursive);
  const reporter = new Reporter(given, sources, "csv");
  const blocks: Block[] = [];
  const charts: Chart[] = [];
  const names = new Set<string>();
  await withJobContext(given, reporter, async ({ runner, advance }) => {
    const read = itemsOf(readFiles(sources, given, runner), sources.length, undefined);
    for await (const { series, share } of preparedItems(read, given, runner)) {
      advance(share);
      if (isFailure(series)) {
        process.exitCode = EXIT.badInput;
        reporter.error(series.error);
        continue;
      }
      // Two series of one name would be read again as one.
      let name = names.has(series.name) ? series.title : series.name;
      while (names.has(name)) name += "'";
      names.add(name);
      if (names.size <= MOST_TOLD)
        for (const block of seriesHeading(series)) if ("text" in block) reporter.tell(block.text);
      for (const warning of series.warnings) reporter.warn(series.title, warning);
      if (reporter.presents) blocks.push(...overview(series));
      if (reporter.presents && names.size <= MOST_CHARTS)
        charts.push(
          ...withResidualsNoted(
            [seriesChart(series)],
            [{ ...fitValues(series), removed: removedText(series) }],
          ),
        );
      await emitValues(series, name, reporter);
    }
  });
  if (names.size === 0) stop(EXIT.badInput);
  else
    await reporter.finish({
      document: () => blocks,
      charts: () => withRestNoted(charts, names.size),
    });
  return Number(process.exitCode ?? EXIT.ran);
}

export const read: CommandDefinition<SeriesFlags> = {
  name: "read",
  summary: "print a series exactly as it would be tested",
  description:
    "Print each series after every guess, transform and fit, as CSV that qcc or any other tool can read. The guesses go to stderr.",
  argument: pathsArgument(),
  options: () => [
    flags.columnFlag(),
    ...flags.inputFlags(),
    ...flags.manyFlags(),
    ...flags.outputFlags(),
  ],
  examples: [
    "qcc read fixtures/tickers/CALM.csv --every month --to 2020",
    "qcc read fixtures/returns.csv --residuals garch:robust=1 | qcc scan",
  ],
  run,
};
