import { range, spans } from "../../arrays.js";
import { preparedItems } from "../../execution/preparing.js";
import { itemsOf, readFiles } from "../../execution/reading.js";
import { SERIES_COLUMNS } from "../../input/vocabulary.js";
import { MOST_CHARTS, withResidualsNoted, withRestNoted } from "../../output/charts/many.js";
import type { Chart } from "../../output/charts/parts.js";
import { seriesChart } from "../../output/charts/single.js";
import type { Block } from "../../output/document.js";
import { seriesHeading } from "../../output/views/common.js";
import { firstAndLastRows } from "../../output/views/listings.js";
import { isFailure, timeWriter, type Series } from "../../prepare/series.js";
import { fitValues, removedText } from "../../results/fit.js";
import { checkInputFlags } from "../flags/checks.js";
import * as flags from "../flags/flags.js";
import type { SeriesFlags } from "../flags/flags.js";
import { sourcesOf, withJobContext } from "../run/context.js";
import { EXIT, stop } from "../run/exit.js";
import { Reporter } from "../run/reporter.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

const VALUES_PER_WRITE = 10_000;
const MOST_TOLD = 20;

async function emitValues(series: Series, name: string, reporter: Reporter): Promise<void> {
  const timeAt = timeWriter(series.times);
  for (const { first, count } of spans(series.values.length, VALUES_PER_WRITE)) {
    const rows = range(first, first + count - 1).map((t) => ({
      series: name,
      time: timeAt(t),
      value: series.values[t],
    }));
    await reporter.emit(SERIES_COLUMNS, rows);
  }
}

function overview(series: Series): Block[] {
  const timeAt = timeWriter(series.times);
  return [
    ...seriesHeading(series),
    ...firstAndLastRows(series.values.length, ["value"], (t) => ({
      time: timeAt(t),
      value: series.values[t],
    })),
  ];
}

async function run(paths: readonly string[], typed: SeriesFlags): Promise<number> {
  await checkInputFlags({ ...typed, takesHoles: true });
  const given = { ...typed, takesHoles: !typed.remove && !typed.residuals };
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
            [{ ...fitValues(series), removed: removedText(series), beta: series.beta }],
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
