// The models that --residuals names.
import { checkWholeNumber, usageError } from "../../errors.js";
import { decimalOf, numbersIn, parseSpec } from "../../models/spec.js";
import { quoted } from "../../words.js";

export interface ResidualModel {
  readonly name: "ar" | "garch" | "gjr";
  /** Of the autoregression in the mean. With `choosesOrder`, the highest that is tried. */
  readonly order: number;
  readonly choosesOrder?: boolean;
  readonly errors: "t" | "normal";
  /** Outliers are left out of an AR's fit, and do not enter a variance's recursion in full. */
  readonly isRobust?: boolean;
}

export const RESIDUAL_KEYS = {
  ar: ["order", "robust"],
  garch: ["ar", "errors", "robust"],
  gjr: ["ar", "errors", "robust"],
};
const MOST_ORDER = 100;

/** Convention: order=auto reaches a year of months. */
const MOST_CHOSEN = 12;

export function parseResidualModel(spec: string): ResidualModel {
  const { name, given } = parseSpec("model to fit", spec, RESIDUAL_KEYS);
  const { errors = name === "ar" ? "normal" : "t", ...counts } = given;
  if (errors !== "t" && errors !== "normal")
    throw usageError(`${name}: errors must be t or normal, not ${quoted(errors)}`);
  const choosesOrder = counts.order === "auto";
  if (!choosesOrder && counts.order !== undefined && Number.isNaN(decimalOf(counts.order)))
    throw usageError(`${name}: order must be a whole number or auto, not ${quoted(counts.order)}`);
  if (choosesOrder) counts.order = String(MOST_CHOSEN);
  const { order = 1, ar = 0, robust = 0 } = numbersIn(name, counts);
  const isRobust = checkWholeNumber("robust", robust, 1, 0) === 1;
  return name === "ar"
    ? { name, errors, isRobust, choosesOrder, order: checkWholeNumber("order", order, MOST_ORDER) }
    : {
        name: name as ResidualModel["name"],
        errors,
        isRobust,
        order: checkWholeNumber("ar", ar, MOST_ORDER, 0),
      };
}

export function specOf({ name, order, choosesOrder, errors, isRobust }: ResidualModel): string {
  const keys =
    name === "ar"
      ? `order=${choosesOrder ? "auto" : order}`
      : `${order > 0 ? `ar=${order},` : ""}errors=${errors}`;
  return `${name}:${keys}${isRobust ? ",robust=1" : ""}`;
}

/** "AR(1)-GJR(1, 1)" */
export function modelName({ name, order, choosesOrder }: ResidualModel): string {
  const mean = order > 0 ? [`AR(${choosesOrder ? "p" : order})`] : [];
  return [...mean, ...(name === "ar" ? [] : [`${name.toUpperCase()}(1, 1)`])].join("-");
}

/** "GARCH residuals" */
export function residualsName(model: ResidualModel): string {
  return `${model.name === "ar" ? modelName(model) : model.name.toUpperCase()} residuals`;
}

export function shortestForFit({ name, order }: ResidualModel): number {
  return (name === "ar" ? 10 : 50) + 3 * order;
}
