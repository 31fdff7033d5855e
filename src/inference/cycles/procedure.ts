// The search for cycles as a procedure: its checks and its cost.
import { inputError, usageError } from "../../errors.js";
import { grouped } from "../../words.js";
import type { CyclesAnswer } from "../decomposition/periodic/cycle.js";
import {
  bandOf,
  clockFor,
  FEWEST_REPEATS,
  SHORTEST_FOR_CYCLES,
} from "../decomposition/periodic/setting.js";
import { checkAlpha } from "../nulls/settings.js";
import { checkVaries, lightCost, type Data, type Procedure } from "../procedure.js";
import { chosenBand, findCycles, type CyclesSettings } from "./given.js";
import { frequencyOf } from "./periods.js";

export function checkCycleSettings({ alpha, rate, search, periods }: CyclesSettings): void {
  if (search === false && !periods?.length)
    throw usageError("--no-search needs a --period to test");
  checkAlpha(alpha);
  if (rate !== undefined && !(rate > 0 && rate < Infinity))
    throw usageError(`the rate must be above 0, not ${rate}`);
}

export function checkCycleData(data: Data, settings: CyclesSettings): void {
  const { length } = data.values;
  if (length < SHORTEST_FOR_CYCLES)
    throw inputError(
      `too few values: ${length}, and a search for cycles needs ${SHORTEST_FOR_CYCLES}`,
    );
  checkVaries(data);
  if (!settings.periods?.length && !settings.between) return;
  const { calendar } = clockFor(data, settings.rate);
  for (const period of settings.periods ?? []) {
    const frequency = frequencyOf(period, calendar);
    if (frequency > 0.5)
      throw inputError(
        `--period ${period.text} is past half the rate, which is the most that can show`,
      );
    if (frequency * length < FEWEST_REPEATS.known)
      throw inputError(
        `--period ${period.text} must fit ${FEWEST_REPEATS.known} times into the ${grouped(length)} values`,
      );
  }
  const { lowest, highest } = bandOf("cycle", length, chosenBand(settings, calendar));
  if (lowest >= highest)
    throw inputError(
      `--between leaves nothing to search: periods run from 2 to ${grouped(Math.floor(length / FEWEST_REPEATS.known))} steps here`,
    );
}

export const CYCLES: Procedure<CyclesSettings, CyclesAnswer> = {
  usesTimes: true,
  checkSettings: checkCycleSettings,
  shortest: () => SHORTEST_FOR_CYCLES,
  check: checkCycleData,
  // A lone series of ordinary length is done before a worker could start.
  cost: (length, { periods = [] }) =>
    lightCost(1 + length * 1.5e-3, 300 * length, 2 + 2 * periods.length),
  answerAll: (block, settings) => block.map((data) => findCycles(data, settings)),
};
