import type { PairRecord } from "../../execution/correlating.js";
import { grouped } from "../../words.js";
import { note, numeric, paragraph, verdict, type Block } from "../document.js";
import { fixed, percent, pValueText, significant } from "../text.js";
import { levelOf, nullName } from "./common.js";

export function pairView(record: PairRecord): Block[] {
  const { x, y, p, q, p2, q2, value, ci_lower, ci_upper, reject } = record;
  const margin = (
    name: string,
    from: number | null,
    to: number | null,
    figures: (number | null)[],
  ): (string | ReturnType<typeof numeric>)[] => [
    name,
    from === null ? "given" : `${from} to ${to}`,
    ...figures.map((figure) => numeric(figure, significant)),
  ];
  const direction = value > 0 ? "move together" : "move in opposite directions";
  return [
    {
      kind: "table",
      head: ["column", "quantiles", "from", "to", "mean in set", "variance in set"],
      rows: [
        margin(x, p, q, [record.x_lower, record.x_upper, record.mean_x, record.var_x]),
        margin(y, p2, q2, [record.y_lower, record.y_upper, record.mean_y, record.var_y]),
      ],
    },
    {
      kind: "table",
      head: [
        "correlation",
        "pairs",
        "value",
        "std. error",
        `${percent(1 - record.alpha)} interval`,
        "p-value",
      ],
      rows: [
        [
          "in the set",
          numeric(record.pairs, grouped),
          numeric(value, fixed),
          numeric(record.std_error, fixed),
          numeric(ci_lower, (lower) =>
            lower === null ? "-" : `${fixed(lower)} to ${fixed(ci_upper)}`,
          ),
          numeric(record.p_value, pValueText, reject),
        ],
        ["all pairs", numeric(record.n, grouped), numeric(record.pearson, fixed), "", "", ""],
      ],
    },
    note(`The p-value is by ${nullName(record)}.`),
    verdict(
      reject
        ? `Dependent: independence is rejected ${levelOf(record)}.`
        : `No evidence of dependence in this set ${levelOf(record)}.`,
    ),
    ...(reject ? [paragraph(`Inside the set, ${x} and ${y} ${direction}.`)] : []),
  ];
}
