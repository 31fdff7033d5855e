// The course of every command that reads series: check, read, answer, record, present.
import { usageError } from "../../errors.js";
import { checkLengthFlag } from "../../inference/procedure.js";
import { settingWarnings } from "../../inference/warnings.js";
import { isDirectory } from "../../input/formats/sources.js";
import { shortestForFit } from "../../prepare/fits/model.js";
import { kindNamed, type KindName } from "../../results/list.js";
import { checkInputFlags } from "../flags/checks.js";
import type { SeriesFlags } from "../flags/flags.js";
import { SeriesRun } from "./answering.js";
import { withJobContext } from "./context.js";
import { EXIT, stop } from "./exit.js";
import { answerStream } from "./following.js";
import type { Plan } from "./plan.js";
import { answerFiles } from "./reading.js";

export async function runSeriesCommand<K extends KindName>(
  paths: readonly string[],
  flags: SeriesFlags,
  plan: Plan<K>,
): Promise<number> {
  const { procedure } = kindNamed(plan.kind);
  procedure.checkSettings(plan.settings);
  const { window, residuals } = flags;
  const shortest = procedure.shortest(plan.settings);
  if (window !== undefined)
    checkLengthFlag(
      "--window",
      window,
      residuals ? Math.max(shortestForFit(residuals), shortest + residuals.order) : shortest,
    );
  const { takesHoles } = plan;
  await checkInputFlags({ ...flags, takesHoles });
  if (flags.follow && (paths.length > 1 || paths.some(isDirectory)))
    throw usageError(
      "--follow reads one pipe or file; a column can name each row's series, with --by",
    );
  const warnings = [...new Set([...flags.warnings, ...settingWarnings(plan.settings)])];
  const run = new SeriesRun(
    paths,
    { ...flags, warnings, takesHoles: takesHoles && !residuals && !flags.remove && !flags.market },
    plan,
  );
  const presentation = await withJobContext(flags, run.reporter, (context) =>
    flags.follow ? answerStream(run, context) : answerFiles(run, context),
  );
  // With no result at all, an earlier output file is worth more than the error records.
  if (run.hasResults) await run.reporter.finish(presentation);
  else stop(EXIT.badInput);
  return run.exitCode;
}
