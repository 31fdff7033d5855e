import { usageError } from "../../errors.js";
import { runStudy } from "../../execution/power-study.js";
import { parseClassical } from "../../inference/iid/classical.js";
import type { Alternative } from "../../inference/nulls/verdict.js";
import {
  checkStudy,
  settingGrid,
  type Study,
  type Variation,
} from "../../inference/power/power.js";
import { SCAN_LAGS } from "../../inference/scan/family.js";
import { LIMITS } from "../../limits.js";
import { parseScenario } from "../../models/spec.js";
import { powerCharts } from "../../output/charts/rates.js";
import { powerView } from "../../output/views/power.js";
import { powerFields, type PowerRecord } from "../../results/power.js";
import { atLags } from "../../statistics/measure.js";
import * as flags from "../flags/flags.js";
import { repeatable, variation, wholeNumber } from "../flags/parsers.js";
import { withJobContext } from "../run/context.js";
import { EXIT } from "../run/exit.js";
import { Reporter } from "../run/reporter.js";
import { modelArgument, MODELS_HELP, type CommandDefinition } from "./command.js";

interface Flags extends flags.SplitFlags, flags.SamplingFlags, Omit<flags.OutputFlags, "seed"> {
  readonly n: number;
  readonly noise?: string;
  readonly runs: number;
  readonly vary?: readonly Variation[];
  readonly lag: number;
  readonly scan?: boolean;
  readonly alternative?: Alternative;
  readonly with?: readonly string[];
  readonly maxLag?: number;
}

function studyOf(model: string, given: Flags): Study {
  const { lag, runs, maxLag } = given;
  if (maxLag !== undefined && !given.scan)
    throw usageError("--max-lag needs --scan; the other statistics use --lag");
  return checkStudy({
    ...flags.samplingOf(given),
    settings: settingGrid(parseScenario(model, given.noise), given.n, given.vary ?? []),
    statistics: atLags(flags.measuresOf(given), [lag]),
    classical: parseClassical(given.with ?? []),
    scanLags: given.scan ? (maxLag ?? lag) : undefined,
    runs,
    alternative: given.alternative,
  });
}

async function run([model]: readonly string[], given: Flags): Promise<number> {
  const study = studyOf(model, given);
  const reporter = new Reporter(given, []);
  const fields = powerFields(study);
  const rows: PowerRecord[][] = [];
  await withJobContext(given, reporter, async (context) => {
    for await (const records of runStudy(study, context)) {
      rows.push(records);
      await reporter.emit(fields, records);
    }
  });
  await reporter.finish({
    document: () => powerView(study, rows),
    charts: () => powerCharts(study, rows.flat()),
  });
  return EXIT.ran;
}

export const power: CommandDefinition<Flags> = {
  name: "power",
  summary: "estimate how often a test would reject on a model",
  description: `Estimate how often each test rejects on a model's paths. The rejection region comes from independent draws of the model's stationary distribution.\n\n${MODELS_HELP}`,
  argument: modelArgument(),
  options: () => [
    flags.lengthFlag(),
    flags.noiseFlag(),
    flags.flag("--runs <count>", "paths to test", wholeNumber(1, LIMITS.resamples)).default(1000),
    flags.flag(
      "--vary <name=list>",
      "a grid, such as theta=0.1,0.5 or noise.size=0:15:1 or n=100,500; repeatable",
      repeatable(variation),
    ),
    ...flags.splitFlags(),
    flags.hitsFlag(),
    flags.lagFlag(),
    flags.withFlag(),
    flags.alternativeFlag(),
    flags.flag("--scan", "add the test of qcc scan"),
    flags.maxLagFlag(`--lag; for --scan only, and qcc scan's own is ${SCAN_LAGS}`),
    ...flags.samplingFlags(1000),
    ...flags.outputFlags(),
  ],
  examples: [
    "qcc power garch:w1=0.6,w2=0.3 --noise jump:prob=0.01,size=8 --compare",
    "qcc power ma1 --vary theta=0:0.3:0.1 --split 0.01,0.99 --plot power.svg",
    "qcc power ar1:phi=0.2 --n 200 --runs 200 --scan",
  ],
  run,
};
