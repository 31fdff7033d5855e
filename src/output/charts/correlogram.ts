// The correlogram of one series: a stem for each lag, or for many lags a line with its peaks named.
import { extent } from "../../arrays.js";
import type { Region } from "../../inference/nulls/verdict.js";
import type { Shown } from "../../results/list.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { significant } from "../../words.js";
import { percent, statisticName } from "../text.js";
import { hasInterval } from "./intervals.js";
import {
  BLUE,
  envelope,
  horizontalLine,
  INTERVAL_MARK,
  layer,
  quantity,
  SKY,
  thinned,
  titled,
  VERDICT_COLOUR,
  VERDICT_SHAPE,
  verdictOf,
  VERMILION,
  WIDTH,
  withClosedBands,
  type Chart,
} from "./parts.js";

/** Past this many lags, marks would run into each other. */
const MOST_STEMS = 80;
const MOST_LABELS = 4;

/** One lag's value, with the range that chance would give it. */
type Lag = Region &
  Pick<StatisticRecord, "lag" | "value" | "reject" | "hertz" | "ci_lower" | "ci_upper">;

function valueDomain(alike: readonly Lag[]): [number, number] {
  const figures = alike.flatMap(({ value, lower, upper, ci_lower, ci_upper }) => [
    0,
    value,
    lower,
    upper,
    ci_lower ?? 0,
    ci_upper ?? 0,
  ]);
  const [least, most] = extent(figures.filter(Number.isFinite));
  // There is room for a label beyond the highest and the lowest peak.
  const room = (most - least) / (alike.length > MOST_STEMS ? 4 : 12);
  return [least - room, most + room];
}

function stemLayers(own: readonly Lag[], x: Chart, y: (field: string) => Chart): Chart[] {
  const points = own.map(({ lag, value, reject, ci_lower, ci_upper }) => ({
    lag,
    value,
    ci_lower,
    ci_upper,
    verdict: verdictOf(reject),
  }));
  // Beside the stem, which would hide it.
  const bar = { ...INTERVAL_MARK, strokeWidth: 1, xOffset: 4, x2Offset: 4 };
  return [
    ...(own.some(hasInterval)
      ? [layer(points.filter(hasInterval), bar, { x, y: y("ci_lower"), y2: { field: "ci_upper" } })]
      : []),
    layer(
      points,
      { type: "rule", strokeWidth: 1.5 },
      { x, y: y("value"), y2: { datum: 0 }, color: VERDICT_COLOUR },
    ),
    layer(
      points,
      { type: "point", filled: true, size: 50, opacity: 1 },
      { x, y: y("value"), color: VERDICT_COLOUR, shape: VERDICT_SHAPE },
    ),
  ];
}

function barLayer(own: readonly Lag[], x: Chart, y: (field: string) => Chart): Chart {
  const points = own.map(({ lag, value, reject }) => ({ lag, value, verdict: verdictOf(reject) }));
  return layer(
    points,
    { type: "rule", strokeWidth: 2 },
    { x, y: y("value"), y2: { datum: 0 }, color: { ...VERDICT_COLOUR, legend: null } },
  );
}

function lineLayers(
  own: readonly Lag[],
  peaks: readonly Lag[],
  period: number | undefined,
  x: Chart,
  y: (field: string) => Chart,
): Chart[] {
  const points = envelope(
    own.map(({ value }) => value),
    WIDTH,
  ).map((i) => ({ lag: own[i].lag, value: own[i].value }));
  const axes = { x, y: y("value") };
  const apart = peaks.filter((peak, i) =>
    peaks
      .slice(0, i)
      .every(
        ({ lag, value }) => Math.abs(lag - peak.lag) > own.length / 4 || value * peak.value < 0,
      ),
  );
  const labels = apart.slice(0, MOST_LABELS).map(({ lag, value, hertz }) => {
    const isPeriod = hertz !== undefined && period !== undefined && lag === Math.round(period);
    const text = [`lag ${lag}`, ...(isPeriod ? [`${significant((hertz * lag) / period)} Hz`] : [])];
    const place = (lag - own[0].lag) / own.length;
    const align = place < 0.1 ? "left" : place > 0.9 ? "right" : "center";
    const mark = {
      type: "text",
      fontSize: 11,
      lineHeight: 12,
      fontWeight: "bold",
      align,
      dy: value > 0 ? -12 * text.length : 12,
    };
    return layer([{ lag, value, text }], mark, { ...axes, text: { field: "text" } });
  });
  const marks = peaks.map(({ lag, value }) => ({ lag, value }));
  return [
    layer(points, { type: "line", color: BLUE, strokeWidth: 0.9, strokeJoin: "round" }, axes),
    ...(marks.length > 0
      ? [
          layer(
            marks,
            {
              type: "point",
              shape: "diamond",
              filled: true,
              color: VERMILION,
              size: 60,
              opacity: 1,
            },
            axes,
          ),
        ]
      : []),
    ...labels,
  ];
}

interface Setting {
  /** What a lag counts. */
  readonly unit: string;
  /** The lags that set the scale. Default: its own. */
  readonly alike?: readonly Lag[];
  readonly peaks?: readonly Lag[];
  readonly period?: number;
  /** It is one of several panels in a row, with no room for a legend. */
  readonly isSmall?: boolean;
}

export function correlogram(own: readonly Lag[], setting: Setting): Chart {
  const { unit, alike = own, peaks = [], period, isSmall } = setting;
  const isLong = own.length > MOST_STEMS;
  const closed = withClosedBands(own);
  const band = [...new Set([...thinned(own.length, MOST_STEMS), own.length - 1])].flatMap((i) =>
    [-0.5, 0.5].map((side) => ({
      lag: own[i].lag + side,
      lower: closed[i].lower,
      upper: closed[i].upper,
    })),
  );
  const x = quantity("lag", `lag (${unit}s apart)`, {
    scale: { domain: [own[0].lag - 0.5, own[own.length - 1].lag + 0.5], nice: false, zero: false },
    axis: { tickMinStep: 1, format: "d", grid: false },
  });
  const scale = { domain: valueDomain(alike), nice: false };
  const y = (field: string): Chart => quantity(field, "correlation", { scale });
  return {
    width: WIDTH,
    height: isLong ? 200 : 170,
    layer: [
      layer(
        band,
        { type: "area", color: SKY, opacity: 0.25 },
        { x, y: y("lower"), y2: { field: "upper" } },
      ),
      horizontalLine(0),
      ...(isLong
        ? lineLayers(own, peaks, period, x, y)
        : isSmall
          ? [barLayer(own, x, y)]
          : stemLayers(own, x, y)),
    ],
  };
}

/** Series that are drawn together share their scale, so that they can be compared. */
export function correlogramCharts(
  { series, background }: Pick<Shown<"cacf">, "series" | "background">,
  all: readonly { readonly records: readonly StatisticRecord[] }[],
  scope: string,
): Chart[] {
  const period = background.main.cycle?.period ?? undefined;
  return background.correlograms.map(({ lags, clear }) => {
    const name = statisticName(lags[0]);
    const isLong = lags.length > MOST_STEMS;
    const alike = all.flatMap(({ records }) =>
      records.filter((record) => statisticName(record) === name),
    );
    return {
      ...titled(
        `${series.name}: ${name}`,
        `The band holds ${percent(1 - lags[0].alpha)} of i.i.d. results, for ${scope}.`,
        isLong ? "Diamonds mark peaks that stand out among all the lags." : undefined,
        !isLong && lags.some(hasInterval)
          ? "The thin dark lines are confidence intervals."
          : undefined,
      ),
      ...correlogram(lags, { unit: "step", alike, peaks: clear, period }),
    };
  });
}
