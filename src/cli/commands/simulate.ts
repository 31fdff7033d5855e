import { range, spans } from "../../arrays.js";
import { usageError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { pathSampler } from "../../models/sampling.js";
import {
  checkScenario,
  formatScenario,
  makesPairs,
  parseScenario,
  type Scenario,
} from "../../models/spec.js";
import { pathChart } from "../../output/charts/data.js";
import { MOST_CHARTS, withRestNoted } from "../../output/charts/many.js";
import { note, numeric, title, type Block } from "../../output/document.js";
import { grouped, significant } from "../../words.js";
import * as flags from "../flags/flags.js";
import { wholeNumber } from "../flags/parsers.js";
import { EXIT } from "../run/exit.js";
import { Reporter } from "../run/reporter.js";
import { modelArgument, MODELS_HELP, type CommandDefinition } from "./command.js";

interface Flags extends flags.OutputFlags {
  readonly n: number;
  readonly noise?: string;
  readonly paths: number;
  readonly seed: string;
}

interface Path {
  readonly name: string;
  readonly values: Float64Array;
}

const VALUES_PER_WRITE = 10_000;
const MOST_ROWS_SHOWN = 1000;

function simulateColumns(scenario: Scenario, { n, paths, seed }: Flags): Path[] {
  const names = makesPairs(scenario) ? ["x", "y"] : ["value"];
  if (n * paths * names.length > LIMITS.valuesPerFile) {
    throw usageError(`--n × --paths is past the limit of ${grouped(LIMITS.valuesPerFile)} values`);
  }
  const sampler = pathSampler(scenario, seed);
  return range(0, paths - 1).flatMap((path) => {
    const sample = new Float64Array(n * names.length);
    sampler(sample, path);
    return names.map((name, i) => ({
      name: paths > 1 ? `${name}_${path + 1}` : name,
      values: sample.subarray(i * n, (i + 1) * n),
    }));
  });
}

function valuesTable(columns: readonly Path[], n: number): Block[] {
  const rows = range(1, Math.min(n, MOST_ROWS_SHOWN)).map((t) => [
    numeric(t, String),
    ...columns.map(({ values }) => numeric(values[t - 1], significant)),
  ]);
  const cut =
    n > rows.length ? [note(`The first ${grouped(rows.length)} rows; --format csv has all.`)] : [];
  return [{ kind: "table", head: ["t", ...columns.map(({ name }) => name)], rows }, ...cut];
}

async function run([model]: readonly string[], given: Flags): Promise<number> {
  const scenario = checkScenario(parseScenario(model, given.noise));
  const reporter = new Reporter(given, [], "csv");
  const columns = simulateColumns(scenario, given);
  const fields = columns.map(({ name }) => name);
  const rowAt = (t: number): Record<string, number> => {
    const row: Record<string, number> = {};
    for (const { name, values } of columns) row[name] = values[t];
    return row;
  };
  for (const { first, count } of spans(given.n, Math.ceil(VALUES_PER_WRITE / columns.length))) {
    await reporter.emit(fields, range(first, first + count - 1).map(rowAt));
  }
  const heading = `Simulated ${formatScenario(scenario)}`;
  await reporter.finish({
    document: () => [
      title(heading),
      note(`n = ${grouped(given.n)}, seed ${given.seed}`),
      ...valuesTable(columns, given.n),
    ],
    charts: () =>
      withRestNoted(
        columns
          .slice(0, MOST_CHARTS)
          .map((column, i) => pathChart(i === 0 ? heading : column.name, column.name, column)),
        columns.length,
      ),
  });
  return EXIT.ran;
}

export const simulate: CommandDefinition<Flags> = {
  name: "simulate",
  summary: "print a sample path of a model",
  description: `Print a sample path of a model, as CSV.\n\n${MODELS_HELP}`,
  argument: modelArgument(),
  options: () => [
    flags.lengthFlag(),
    flags.noiseFlag(),
    flags
      .flag("--paths <count>", "independent paths, one per column", wholeNumber(1, LIMITS.columns))
      .default(1),
    flags.seedFlag(),
    ...flags.outputFlags(),
  ],
  examples: [
    "qcc simulate ma1:theta=0.5 --n 5",
    "qcc simulate garch:w1=0.6,w2=0.2 --noise jump:prob=0.01,size=8 | qcc test",
  ],
  run,
};
