import { inputError } from "../../errors.js";
import { PAIR_FIELDS, pairRecord, type PairRecord } from "../../execution/correlating.js";
import { partOf } from "../../execution/spread.js";
import { boundsFor, chooseBounds } from "../../inference/correlation.js";
import type { BoundsChoice, BoundsOptions } from "../../inference/correlation.js";
import { checkSampling } from "../../inference/settings.js";
import { failure } from "../../input/fault.js";
import { readSeries } from "../../input/series/read.js";
import { scatterChart } from "../../output/charts/data.js";
import type { Chart } from "../../output/charts/parts.js";
import { fixed } from "../../output/text.js";
import { seriesHeading, trackName } from "../../output/views/common.js";
import { pairView } from "../../output/views/pairs.js";
import { isFailure, type Series, type Track } from "../../prepare/series.js";
import { WARNING_SEPARATOR } from "../../results/records.js";
import { checkSingleFile, sourcesOf, withJobContext, type CommandDefinition } from "../command.js";
import { EXIT, stop } from "../exit.js";
import * as flags from "../flags.js";
import { decimal, numberList } from "../parsers.js";
import { Reporter } from "../reporter.js";
import { errorRecord, fileArgument, MOST_SERIES_CHARTED } from "../series-command.js";
import type { SeriesFlags } from "../series-command.js";

interface Flags extends SeriesFlags, BoundsOptions {
  readonly x?: string;
  readonly y?: string;
}

function chartOf(series: Series, { value }: PairRecord, choice: BoundsChoice): Chart {
  const partner = series.partner as Track;
  const pairs = { x: series.values, y: partner.values };
  const heading = `${series.name}: correlation ${fixed(value)} in the set`;
  return scatterChart(
    heading,
    [trackName(series), trackName(partner)],
    pairs,
    boundsFor(pairs, choice),
  );
}

async function run(paths: readonly string[], given: Flags): Promise<number> {
  checkSingleFile(paths);
  const choice = chooseBounds(given);
  const sampling = flags.samplingOf(given);
  checkSampling(sampling);
  await flags.checkInputFlags(given);
  const sources = sourcesOf(paths);
  const reporter = new Reporter(given, sources);
  const items = await readSeries(sources[0], { ...given, pair: { x: given.x, y: given.y } });
  const done: { series: Series; record: PairRecord }[] = [];
  await withJobContext(given, reporter, async (context) => {
    for (const series of items) {
      const record = isFailure(series)
        ? series
        : await pairRecord(series, choice, sampling, partOf(context, 1 / items.length)).catch(
            (error: unknown) => failure(series, error),
          );
      if (isFailure(record)) {
        if (items.length === 1) throw inputError(record.error);
        reporter.error(record.error);
      } else {
        for (const warning of record.warnings.split(WARNING_SEPARATOR).filter(Boolean))
          reporter.warn(series.title, warning);
        done.push({ series: series as Series, record });
      }
      await reporter.emit(PAIR_FIELDS, [isFailure(record) ? errorRecord(record) : record]);
    }
  });
  if (done.length === 0) stop(EXIT.badInput);
  else {
    await reporter.finish({
      document: () =>
        done.flatMap(({ series, record }) => [...seriesHeading(series), ...pairView(record)]),
      charts: () =>
        done
          .slice(0, MOST_SERIES_CHARTED)
          .map(({ series, record }) => chartOf(series, record, choice)),
    });
  }
  return done.length < items.length ? EXIT.badInput : EXIT.ran;
}

export const qcc: CommandDefinition<Flags> = {
  name: "qcc",
  alias: "corr",
  summary: "correlate two columns inside a split",
  description:
    "Compute the correlation of two columns over the rows where each lies inside its split, with a standard error and a permutation test of independence.",
  argument: fileArgument(),
  options: [
    flags.flag("--x <column>", "the first column (not needed if there are just two)"),
    flags.flag("--y <column>", "the second column"),
    ...flags.levelFlags(),
    flags.flag("--p2 <level>", "lower quantile for y (default: --p)", decimal),
    flags.flag("--q2 <level>", "upper quantile for y (default: --q)", decimal),
    flags
      .flag("--bounds <x0,x1,y0,y1>", "bounds as values, in place of quantiles", numberList)
      .conflicts(["p", "q", "p2", "q2"]),
    flags.permutationFlag(),
    ...flags.samplingFlags(),
    ...flags.inputFlags(),
    ...flags.outputFlags(),
  ],
  examples: [
    "qcc simulate normal2:rho=0.4 | qcc corr --p 0.05 --q 0.75",
    "qcc simulate stable2:alpha=1.5 | qcc corr --x x --y y --bounds -2,1,-2,1",
  ],
  run,
};
