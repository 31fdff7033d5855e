import { Argument } from "commander";
import { inputError } from "../../errors.js";
import { displayName, isDirectory } from "../../input/formats/sources.js";
import { readSaved } from "../../input/saved/records.js";
import { summaryChart } from "../../output/charts/rates.js";
import { summaryTable } from "../../output/views/summary.js";
import { Summary, SUMMARY_FIELDS } from "../../results/summary.js";
import { counted, listed } from "../../words.js";
import { type OutputFlags, outputFlags } from "../flags/output.js";
import { sourcesOf } from "../run/context.js";
import { EXIT } from "../run/exit.js";
import { Reporter } from "../run/reporter.js";
import type { CommandDefinition } from "./command.js";

async function run(paths: readonly string[], given: OutputFlags): Promise<number> {
  const directory = paths.find(isDirectory);
  if (directory !== undefined)
    throw inputError(`${directory} is a directory; name its files, as in ${directory}/*.ndjson`);
  const sources = sourcesOf(paths);
  const reporter = new Reporter(given, sources);
  const tally = new Summary();
  for (const source of sources) {
    const earlierRepeats = tally.repeats;
    const { verdicts, failures } = await readSaved(source, (record) => tally.add(record));
    const name = displayName(source.path);
    const repeats = tally.repeats - earlierRepeats;
    if (repeats > 0) {
      const count = counted(repeats, "record repeats", "records repeat");
      reporter.caution(
        name,
        `${count} an earlier one, and would count twice; is a shard given twice?`,
      );
    }
    if (failures > 0)
      reporter.warn(
        name,
        `${counted(failures, "series", "series")} had failed, and cannot be counted`,
      );
    if (verdicts + failures === 0 && sources.length > 1)
      reporter.warn(name, "the file has no records");
  }
  const records = tally.records();
  if (records.length === 0)
    throw inputError(
      `${listed(sources.map(({ path }) => displayName(path)))}: no verdicts to summarise`,
    );
  if (tally.pooled.size > 0)
    reporter.caution(
      "summary",
      `the rates pool different periods or windows of ${counted(tally.pooled.size, "series", "series")}; to compare periods, summarise each apart`,
    );
  await reporter.emit(SUMMARY_FIELDS, records);
  await reporter.finish({
    document: () => summaryTable(records),
    charts: () => [summaryChart(records)],
  });
  return EXIT.ran;
}

export const summary: CommandDefinition<OutputFlags> = {
  name: "summary",
  summary: "count rejections in saved records",
  description:
    "For each statistic in saved records, give the share of series that it rejects, and the share that it rejects and acf2 does not.",
  argument: new Argument("[file...]", "JSON, NDJSON, CSV or TSV records (default: stdin)"),
  options: () => outputFlags(),
  examples: ["qcc test fixtures/tickers --compare --format ndjson | qcc summary"],
  run,
};
