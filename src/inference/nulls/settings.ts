import { checkWholeNumber, usageError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { CATALOGUE } from "../../models/catalogue.js";
import { checkSeriesScenario, parseScenario, type Scenario } from "../../models/spec.js";
import { grouped, percentHint, quoted } from "../../words.js";
import { checkCanReject } from "./verdict.js";

export type NullModel =
  | {
      readonly method: "bootstrap" | "permutation";
      /** Nobody asked for this null, so a long series may get that of a shorter stand-in. */
      readonly isDefault?: boolean;
    }
  | { readonly method: "asymptotic" }
  | { readonly method: "monte-carlo"; readonly scenario: Scenario };

/** What every resampling test needs. */
export interface Sampling {
  readonly resamples: number;
  readonly alpha: number;
  readonly seed: string;
}

export const DEFAULT_SAMPLING: Sampling = { resamples: 10_000, alpha: 0.05, seed: "1" };

export const NAMED_NULLS = ["bootstrap", "permutation", "asymptotic"] as const;

/** Reads a named null or a model, if one was given. Only a model can take noise. */
export function parseNull(given: string | undefined, noise?: string): NullModel {
  const text = given ?? "bootstrap";
  const method = NAMED_NULLS.find((name) => name === text);
  if (method) {
    if (noise !== undefined) throw usageError("--noise needs a model for --null, such as normal");
    return given === undefined ? { method: "bootstrap", isDefault: true } : { method };
  }
  if (!Object.hasOwn(CATALOGUE, text.split(":")[0].trim().toLowerCase())) {
    throw usageError(
      `unknown null ${quoted(text)}; use ${NAMED_NULLS.join(", ")} or a model such as t:df=4`,
    );
  }
  return { method: "monte-carlo", scenario: checkSeriesScenario(parseScenario(text, noise)) };
}

export function correlogramNull(
  isSimultaneous: boolean,
  given: { readonly null?: string; readonly noise?: string; readonly partial?: boolean },
): NullModel {
  const usual = given.partial ? "asymptotic" : isSimultaneous ? "permutation" : undefined;
  const model = parseNull(given.null ?? usual, given.noise);
  if (!isSimultaneous || model.method === "permutation" || model.method === "asymptotic")
    return model;
  throw usageError("--simultaneous works by permutation, or with --null asymptotic");
}

export function checkAlpha(alpha: number): void {
  if (typeof alpha === "number" && alpha > 0 && alpha < 1) return;
  throw usageError(`alpha must be above 0 and below 1, not ${alpha}${percentHint(alpha)}`);
}

export function checkSampling({ resamples, alpha }: Sampling): void {
  checkAlpha(alpha);
  checkWholeNumber("resamples", resamples, LIMITS.resamples);
  checkCanReject(resamples, alpha);
}

export function checkReplicateCount(statistics: number, resamples: number): void {
  if (statistics * resamples <= LIMITS.replicatesPerSeries) return;
  throw usageError(
    `${grouped(statistics)} statistics × ${grouped(resamples)} resamples is past the limit of ` +
      `${grouped(LIMITS.replicatesPerSeries)}; lower --resamples or ask for fewer lags or splits`,
  );
}
