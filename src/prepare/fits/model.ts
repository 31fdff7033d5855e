// The models that --residuals names.
import { checkWholeNumber, usageError } from "../../errors.js";
import { numbersIn, parseSpec } from "../../models/spec.js";
import { quoted } from "../../words.js";

export interface ResidualModel {
  readonly name: "ar" | "garch" | "gjr";
  /** Of the autoregression in the mean. */
  readonly order: number;
  readonly errors: "t" | "normal";
  /** Outliers do not enter the variance's recursion in full. */
  readonly isRobust?: boolean;
}

export const RESIDUAL_KEYS = {
  ar: ["order"],
  garch: ["ar", "errors", "robust"],
  gjr: ["ar", "errors", "robust"],
};
const MOST_ORDER = 100;

export function parseResidualModel(spec: string): ResidualModel {
  const { name, given } = parseSpec("model to fit", spec, RESIDUAL_KEYS);
  const { errors = name === "ar" ? "normal" : "t", ...counts } = given;
  if (errors !== "t" && errors !== "normal")
    throw usageError(`${name}: errors must be t or normal, not ${quoted(errors)}`);
  const { order = 1, ar = 0, robust = 0 } = numbersIn(name, counts);
  return name === "ar"
    ? { name, errors, order: checkWholeNumber("order", order, MOST_ORDER) }
    : {
        name: name as ResidualModel["name"],
        errors,
        order: checkWholeNumber("ar", ar, MOST_ORDER, 0),
        isRobust: checkWholeNumber("robust", robust, 1, 0) === 1,
      };
}

export function specOf({ name, order, errors, isRobust }: ResidualModel): string {
  return name === "ar"
    ? `ar:order=${order}`
    : `${name}:${order > 0 ? `ar=${order},` : ""}errors=${errors}${isRobust ? ",robust=1" : ""}`;
}

/** "AR(1)-GJR(1, 1)" */
export function modelName({ name, order }: ResidualModel): string {
  const mean = order > 0 ? [`AR(${order})`] : [];
  return [...mean, ...(name === "ar" ? [] : [`${name.toUpperCase()}(1, 1)`])].join("-");
}

/** "GARCH residuals" */
export function residualsName({ name, order }: ResidualModel): string {
  return `${name === "ar" ? `AR(${order})` : name.toUpperCase()} residuals`;
}

export function shortestForFit({ name, order }: ResidualModel): number {
  return (name === "ar" ? 10 : 50) + 3 * order;
}
