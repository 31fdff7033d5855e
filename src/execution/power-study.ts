// A power study on the worker pool: settings → records.
import { sum } from "../arrays.js";
import { STUDY_PARTS, type StudyPart, type StudyTests } from "../inference/power/parts.js";
import type { Setting, Study } from "../inference/power/power.js";
import { powerRecords, type PowerRecord } from "../results/power.js";
import { mapInOrder } from "./runner.js";
import { partOf, spreadRows, type JobContext } from "./spread.js";

function partMs(part: StudyPart, setting: Setting, tests: StudyTests): number {
  return part.units(tests) * part.load(setting, tests).ms;
}

function settingMs(setting: Setting, tests: StudyTests): number {
  return sum(STUDY_PARTS.map((part) => partMs(part, setting, tests)));
}

async function rejectionsOf(
  setting: Setting,
  tests: StudyTests,
  context: JobContext,
): Promise<number[]> {
  const counts: number[] = [];
  for (const [index, part] of STUDY_PARTS.entries()) {
    if (part.units(tests) === 0) continue;
    const rows = await spreadRows(
      partOf(context, partMs(part, setting, tests) / settingMs(setting, tests)),
      part.units(tests),
      part.load(setting, tests),
      (span, load) => context.runner.run(load, "studyRows", index, setting, tests, span),
      part.fewestUnits,
    );
    counts.push(...part.rejections(rows, tests));
  }
  return counts;
}

/** The records of each setting, in order. */
export function runStudy(study: Study, context: JobContext): AsyncGenerator<PowerRecord[]> {
  const { settings, ...tests } = study;
  context.runner.expect(sum(settings.map((setting) => settingMs(setting, tests))));
  const part = partOf(context, 1 / settings.length);
  return mapInOrder(settings, context.runner.jobs + 1, async (setting) =>
    powerRecords(setting, study, await rejectionsOf(setting, tests, part)),
  );
}
