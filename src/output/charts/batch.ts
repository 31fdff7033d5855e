// The charts of a batch: the strongest series, by name.
import { groupBy } from "../../arrays.js";
import type { Region } from "../../inference/nulls/verdict.js";
import type { VerdictRecord } from "../../results/records.js";
import { counted } from "../../words.js";
import { seriesNamer, type Batch, type Dot } from "../batch.js";
import { escapeControls, percent } from "../text.js";
import { noticeChart } from "./many.js";
import {
  BLUE,
  INTERVAL_MARK,
  layer,
  quantity,
  SKY,
  titled,
  VERDICT_COLOUR,
  VERDICT_SHAPE,
  verdictOf,
  type Chart,
} from "./parts.js";

const MOST_NAMED = 25;
const MOST_PANELS = 12;
const ROW_HEIGHT = 18;

type NamedDot = Dot & { readonly name: string };

/** The open end of a one-sided range is drawn as the mirror of the other. */
function barOf({
  value,
  ci_lower,
  ci_upper,
  lower = ci_lower ?? value,
  upper = ci_upper ?? value,
}: Dot): Region {
  return {
    lower: lower === -Infinity ? Math.min(value, -upper) : lower,
    upper: upper === Infinity ? Math.max(value, -lower) : upper,
  };
}

function dotChart(panel: string, dots: readonly NamedDot[], scope: string, meaning: string): Chart {
  const hasRange = dots[0].lower !== undefined;
  const isTested = dots[0].reject !== undefined;
  const points = dots
    .map((dot) => ({ ...dot, ...barOf(dot) }))
    .map(({ name, remark, value, lower, upper, reject }, row) => ({
      // The row's number keeps two series of one name apart, and is not drawn.
      label: `${row}|${escapeControls(remark ? `${name}: ${remark}` : name)}`,
      value,
      lower,
      upper,
      verdict: verdictOf(reject ?? false),
    }));
  const y = {
    field: "label",
    type: "nominal",
    title: null,
    scale: { domain: points.map(({ label }) => label) },
    axis: {
      labelExpr: "slice(datum.label, indexof(datum.label, '|') + 1)",
      ticks: false,
      labelPadding: 6,
      grid: true,
    },
  };
  const x = (field: string): Chart =>
    quantity(field, dots[0].measure ?? "value", { scale: { zero: isTested, padding: 12 } });
  return {
    ...titled(panel, scope, dots[0].measure && isTested ? undefined : meaning),
    width: 480,
    height: ROW_HEIGHT * points.length,
    layer: [
      layer(
        points,
        hasRange ? { type: "rule", color: SKY, opacity: 0.4, strokeWidth: 10 } : INTERVAL_MARK,
        { x: x("lower"), x2: { field: "upper" }, y },
      ),
      ...(isTested
        ? [layer([{ value: 0 }], { type: "rule", color: "#57606a" }, { x: x("value") })]
        : []),
      layer(
        points,
        { type: "point", filled: true, size: 70, opacity: 1, color: BLUE },
        { x: x("value"), y, ...(isTested && { color: VERDICT_COLOUR, shape: VERDICT_SHAPE }) },
      ),
    ],
  };
}

function meaningOf({ lower, ci_lower }: Dot, { groups, adjust }: Batch): string {
  if (lower !== undefined) return "Each pale bar is where chance alone would put the value.";
  if (adjust && (ci_lower ?? null) === null)
    return `Significance allows for testing all ${counted(groups.length, "series", "series")}.`;
  return `Each line is a ${percent(1 - groups[0][0].alpha)} confidence interval.`;
}

/** `scopeOf` says which series the first so many are. */
export function batchCharts<Row extends VerdictRecord>(
  batch: Batch<Row>,
  dotsOf: (records: readonly Row[]) => Dot[],
  scopeOf: (count: number) => string,
): Chart[] {
  // The range of chance is that of one test, and would disagree with an adjusted verdict.
  const unranged = batch.adjust && { lower: undefined, upper: undefined };
  const named = batch.shown.slice(0, MOST_NAMED);
  const nameOf = seriesNamer(batch);
  const dots = named.flatMap((records) =>
    dotsOf(records).map((dot) => ({ ...dot, ...unranged, name: nameOf(records[0]) })),
  );
  const scope = scopeOf(named.length);
  const panels = [...groupBy(dots, ({ panel }) => panel)];
  return [
    ...(panels.length > MOST_PANELS
      ? [noticeChart(`The first ${MOST_PANELS} of ${panels.length} statistics are drawn.`)]
      : []),
    ...panels
      .slice(0, MOST_PANELS)
      .map(([panel, own]) => dotChart(panel, own, scope, meaningOf(own[0], batch))),
    ...(panels.length === 0 ? [noticeChart("Nothing was found in any series.")] : []),
  ];
}
