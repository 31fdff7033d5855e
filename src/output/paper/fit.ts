// The fit of --residuals, as a journal prints it.
import { range } from "../../arrays.js";
import { modelName, parseResidualModel, type ResidualModel } from "../../prepare/fits/model.js";
import { FIT_PREFIXES } from "../../results/fit.js";
import type { FlatRecord, VerdictRecord } from "../../results/records.js";
import { fixed } from "../../words.js";
import { numeric, type TableBlock, type TableCell } from "../document.js";
import type { PaperTable } from "./table.js";

/** One series' fit. `figure` reads a field without its prefix. */
interface Fitted {
  readonly name: string;
  figure(field: string): number | null;
}

const subscript = (count: number): string =>
  String(count).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);

/** Each parameter's field, and its usual symbol. */
function symbolsOf({ name, order, errors }: ResidualModel): [field: string, symbol: string][] {
  const symbols = {
    mean: "μ",
    ...Object.fromEntries(range(1, order).map((lag) => [`phi${lag}`, `φ${subscript(lag)}`])),
    ...(name !== "ar" && { w0: "ω", w1: "α", ...(name === "gjr" && { gamma: "γ" }), w2: "β" }),
    ...(errors === "t" && { df: "ν" }),
  };
  return Object.entries(symbols);
}

function modelNotes({ name, order, choosesOrder, errors, isRobust }: ResidualModel): string[] {
  const mean = `μ is the mean${order > 0 ? ", and φ the autoregressive coefficients" : ""}.`;
  if (name === "ar")
    return [
      `The fit is by least squares${isRobust ? ", without the rows that hold a residual of over 3 robust standard deviations" : ""}.`,
      ...(choosesOrder ? ["BIC chose the order."] : []),
      mean,
      "Standard errors are White's (1980).",
    ];
  const weight = name === "gjr" ? "(α + γ 1[ε(t−1) < 0])" : "α";
  return [
    `The variance of the shock ε is σ²(t) = ω + ${weight} ε²(t−1) + β σ²(t−1).`,
    ...(isRobust ? ["In it, ε² is capped at 16 σ²."] : []),
    mean,
    `The fit is by maximum likelihood, with ${errors === "t" ? "Student's t errors of ν degrees of freedom" : "normal errors"}.`,
    "Standard errors are robust (Bollerslev and Wooldridge, 1992); a parameter on a boundary has none.",
  ];
}

const twoPlaces = (value: number | null): TableCell => numeric(value, () => fixed(value, 2));

/** So many significant digits, with their last zeros. */
const digits =
  (count: number) =>
  (value: number | null): string => {
    if (value === null) return "-";
    if (value === 0) return "0";
    return Math.abs(value) < 1e-4 ? value.toExponential(count - 1) : value.toPrecision(count);
  };
const threeDigits = digits(3);

function oneFit({ figure }: Fitted, model: ResidualModel): TableBlock {
  return {
    kind: "table",
    head: ["Parameter", "Estimate", "Std. error"],
    rows: [
      ...symbolsOf(model).map(([field, symbol]) => [
        symbol,
        numeric(figure(field), digits(4)),
        numeric(figure(`se_${field}`), threeDigits),
      ]),
      ["Log-likelihood", twoPlaces(figure("loglik")), ""],
      ["AIC", twoPlaces(figure("aic")), ""],
    ],
  };
}

function manyFits(all: readonly Fitted[], model: ResidualModel): TableBlock {
  const symbols = symbolsOf(model);
  const inBrackets = (error: number | null): string =>
    error === null ? "" : `(${threeDigits(error)})`;
  return {
    kind: "table",
    head: ["Series", ...symbols.map(([, symbol]) => symbol), "AIC"],
    rows: all.flatMap(({ name, figure }) => [
      [
        name,
        ...symbols.map(([field]) => numeric(figure(field), threeDigits)),
        twoPlaces(figure("aic")),
      ],
      ["", ...symbols.map(([field]) => numeric(figure(`se_${field}`), inBrackets)), ""],
    ]),
  };
}

/** `records` has one of each series. Without a fit, there is no table. */
export function fitTable(
  records: readonly VerdictRecord[],
  nameOf: (record: VerdictRecord) => string,
): PaperTable[] {
  const { residuals } = records[0] as FlatRecord;
  if (typeof residuals !== "string") return [];
  const fits = records.flatMap((record) => {
    const fields = record as FlatRecord;
    const prefixes = FIT_PREFIXES.filter((prefix) => fields[`${prefix}loglik`] !== undefined);
    return prefixes.map((prefix, i) => ({
      name: prefixes.length > 1 ? String(fields[["x", "y"][i]]) : nameOf(record),
      figure: (field: string) => (fields[prefix + field] ?? null) as number | null,
    }));
  });
  // One series against many has the same fit in many pairs.
  const distinct = [
    ...new Map(fits.map((fit) => [`${fit.name} ${fit.figure("loglik")}`, fit])).values(),
  ];
  const isOne = distinct.length === 1;
  const asked = parseResidualModel(residuals);
  const order = Math.max(...distinct.map(({ figure }) => figure("order") ?? asked.order));
  const model = { ...asked, order };
  return [
    {
      caption: `${modelName(model)} ${isOne ? `fit: ${distinct[0].name}` : "fits"}`,
      table: isOne ? oneFit(distinct[0], model) : manyFits(distinct, model),
      notes: [...modelNotes(model), ...(isOne ? [] : ["They stand in parentheses."])],
    },
  ];
}
