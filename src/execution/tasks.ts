// The units of work. Each is a pure function, so it gives the same result on any thread.
import type { Span } from "../arrays.js";
import { parseRemoval, removalStep } from "../inference/decomposition/removal.js";
import { STUDY_PARTS, type StudyTests } from "../inference/power/parts.js";
import type { Setting } from "../inference/power/power.js";
import type { Data, SpanWork } from "../inference/procedure.js";
import { failure } from "../input/fault.js";
import type { Source } from "../input/formats/sources.js";
import type { ReadOptions } from "../input/options.js";
import { readWithMarket } from "../input/pairs/market.js";
import { firstLaterRow } from "../input/series/holdout.js";
import { MARKET_STEP } from "../prepare/market.js";
import { residualStep } from "../prepare/residuals.js";
import type { Failure, Series } from "../prepare/series.js";
import { prepared } from "../prepare/step.js";
import {
  kindNamed,
  type AnswerOf,
  type KindName,
  type Question,
  type SettingsOf,
} from "../results/list.js";

async function readEach(
  sources: readonly Source[],
  options: ReadOptions,
): Promise<(Series | Failure)[][]> {
  const files = [];
  for (const source of sources) files.push(await readWithMarket(source, options));
  return files;
}

/** A copy that every thread can read without another being made. */
function shared(values: Float64Array): Float64Array {
  if (values.buffer instanceof SharedArrayBuffer) return values;
  const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

export function sharedData(data: Data): Data {
  const { partner } = data;
  const sharedPartner = partner && { ...partner, values: shared(partner.values) };
  return { ...data, values: shared(data.values), partner: sharedPartner };
}

function spanWork({ kind }: Question): SpanWork<SettingsOf<KindName>, AnswerOf<KindName>> {
  const { inSpans } = kindNamed(kind).procedure;
  if (!inSpans) throw new Error(`${kind} has no spans`);
  return inSpans;
}

export type Preparation = Pick<ReadOptions, "holdout" | "market" | "remove" | "residuals">;

function prepareEach(
  all: readonly Series[],
  { holdout, market, remove, residuals }: Preparation,
): (Series | Failure)[] {
  const steps = [
    ...(market ? [MARKET_STEP] : []),
    ...(remove ? [removalStep(remove.map(parseRemoval))] : []),
    ...(residuals ? [residualStep(residuals)] : []),
  ];
  return all.map((series) => {
    try {
      return prepared(
        series,
        steps,
        holdout === undefined ? undefined : firstLaterRow(series, holdout),
      );
    } catch (error) {
      return failure(series, error);
    }
  });
}

export const TASKS = {
  readEach,
  answerAll: ({ kind, settings }: Question, block: readonly Data[]) =>
    kindNamed(kind).procedure.answerAll(block, settings),
  startSpans(question: Question, whole: Data): [Question, Data] {
    const { data, settings } = spanWork(question).start(whole, question.settings);
    return [{ ...question, settings }, sharedData(data)];
  },
  replicates: (question: Question, data: Data, span: Span) =>
    spanWork(question).replicates(data, question.settings, span),
  conclude: (question: Question, data: Data, replicates: readonly Float64Array[]) =>
    spanWork(question).conclude(data, question.settings, replicates),
  studyRows: (part: number, setting: Setting, tests: StudyTests, span: Span) =>
    STUDY_PARTS[part].rows(setting, tests, span),
  prepareEach,
  nothing: (): undefined => undefined,
};

export type TaskName = keyof typeof TASKS;
export type TaskResult<N extends TaskName> = Awaited<ReturnType<(typeof TASKS)[N]>>;

export interface Request {
  readonly name: TaskName;
  readonly args: readonly unknown[];
}

export function perform({ name, args }: Request): unknown {
  return (TASKS[name] as (...args: readonly unknown[]) => unknown)(...args);
}
