// Pieces that several commands' documents share.
import type { Holdout } from "../../inference/nulls/multipliers.js";
import type { Region } from "../../inference/nulls/verdict.js";
import { displayName } from "../../input/formats/sources.js";
import { clockOf } from "../../prepare/calendar.js";
import { tracksOf, type Series, type Track } from "../../prepare/series.js";
import { restText } from "../../results/fit.js";
import {
  decisivePValue,
  seriesFields,
  type Test,
  type VerdictRecord,
} from "../../results/records.js";
import type { FamilyRecord, StatisticRecord } from "../../results/statistics.js";
import { removedNames } from "../../results/words/components.js";
import { Timing } from "../../results/words/times.js";
import { STATISTICS } from "../../statistics/list.js";
import {
  capitalised,
  counted,
  equalsP,
  fixed,
  grouped,
  pValueText,
  significant,
} from "../../words.js";
import { hasInterval } from "../charts/intervals.js";
import {
  note,
  numeric,
  paragraph,
  title,
  verdict,
  ofSender,
  withHint,
  type Block,
  type TableBlock,
  type TableCell,
  type TextBlock,
} from "../document.js";
import { intervalText, percent, statisticName } from "../text.js";
import type { Headline } from "./view.js";

function fitNotes(series: Series): Block[] {
  return tracksOf(series).flatMap(({ fit, column }) => {
    if (!fit) return [];
    const { loglik, ...parameters } = fit.parameters;
    const chosen: Record<string, number> = fit.isOrderChosen ? { order: fit.order } : {};
    const figures = Object.entries({ ...chosen, ...parameters }).map(
      ([name, value]) => `${name} ${significant(value)}`,
    );
    return [
      note(
        `Fit of ${fit.model}${series.partner ? ` to ${column}` : ""}: ${figures.join(", ")}; log-likelihood ${fixed(loglik, 2)}, AIC ${fixed(fit.aic, 2)}`,
      ),
    ];
  });
}

/** One note serves both series of a pair, if it is the same. */
function restNotes(tracks: readonly Track[]): Block[] {
  const texts = tracks.map(
    ({ restForm }) =>
      restForm && (restForm.of !== "values" || restForm.evened) && restText(restForm),
  );
  if (texts.every((text) => text === texts[0]))
    return texts[0] ? [note(`What is left: ${texts[0]}`)] : [];
  return tracks.flatMap(({ column }, i) =>
    texts[i] ? [note(`What is left of ${column}: ${texts[i]}`)] : [],
  );
}

export const FIT_LENIENCY =
  "Tests of the dependence that the fit removes now reject less often than alpha.";

/** What the values are; for a pair, what both are, unless that is the same. */
export function labelOf({ label, partner }: Series): string {
  return partner && partner.label !== label ? `${label} against ${partner.label}` : label;
}

/** What was read, with every guess that was made. */
export function readingNote(source: string, guesses: readonly string[]): Block {
  return ofSender(note(`Read ${source}${guesses.length > 0 ? ": " : ""}${guesses.join("; ")}`));
}

/** "4,032 values, from 2 April 2014 at 14:29 to …" */
function spanNote(series: Series, n: number): Block {
  const { times, values } = series;
  const timing = new Timing(series, clockOf(times, values.length).calendar);
  const period = times ? `, ${timing.span}` : "";
  return note(
    `${grouped(n)} ${labelOf(series).replace(/ of column (\d+|values?)$/i, "")}${period}`,
  );
}

/** A page has a `subject` for its title, and the span below it. */
export function seriesHeading(series: Series, subject?: string): Block[] {
  const { start, end, n } = seriesFields(series);
  const period = start === null ? "" : `, ${start} to ${end}`;
  const other = series.partner;
  const removed = removedNames(series).flat();
  const name = other?.source ? `${series.source} and ${other.source}` : series.name;

  return [
    ...(subject === undefined
      ? [title(`${name}: ${grouped(n)} ${labelOf(series)}${period}`)]
      : [
          title(name === "stdin" ? capitalised(subject) : `${name}: ${subject}`),
          spanNote(series, n),
        ]),
    readingNote(displayName(series.file), series.notes),
    ...(series.joinLoss ? [note(capitalised(series.joinLoss))] : []),
    ...(removed.length > 0 ? [note(`Taken out first: ${removed.join("; ")}`)] : []),
    ...restNotes(tracksOf(series)),
    ...(series.holdout
      ? [
          note(
            `Set aside: the later ${counted(series.holdout.values.length, "value")}${series.times ? `, from ${seriesFields(series.holdout).start}` : ""}`,
          ),
        ]
      : []),
    ...fitNotes(series),
    ...(series.fit ? [note(FIT_LENIENCY)] : []),
  ];
}

export const atAlpha = ({ alpha }: { alpha: number }): string =>
  `at ${percent(alpha)} significance`;

export const NOT_IID = 'A rejection means "not i.i.d.", which need not mean "predictable".';

/** A p-value, with a star if it rejects. */
export function starredPValue(
  record: Pick<VerdictRecord, "p_value" | "p_adjusted" | "reject">,
): TableCell {
  const star = record.reject ? "*" : " ";
  return numeric(decisivePValue(record), (p) => pValueText(p) + star, record.reject);
}

export const AFTER_REJECTION = {
  meaning: NOT_IID,
  hint: "qcc diagnose says what kind of dependence it is.",
};

/** What a rejection means, after any sentences that lead up to it. */
export const afterRejection = (...before: string[]): Block =>
  withHint(paragraph([...before, AFTER_REJECTION.meaning].join(" ")), AFTER_REJECTION.hint);

/** A value, with a star if it rejects. */
export function starredValue({ value, reject }: { value: number; reject: boolean }): TableCell {
  return numeric(
    value,
    () => fixed(value, Math.abs(value) < 100 ? 3 : 1) + (reject ? "*" : " "),
    reject,
  );
}

export const zCell = ({ z = null }: { z?: number | null }): TableCell =>
  numeric(z, () => fixed(z, 1));

export const Z_LEGEND = "z is the value's distance from what chance gives, in standard errors.";
export const STAR_LEGEND = "* marks a rejection.";

export function cannotTest({ pairs }: { pairs: number }): Block[] {
  return [
    verdict(
      `No verdict: this split cannot test these data, since it ${pairs === 0 ? "is empty" : "holds one value"}.`,
    ),
    withHint(
      paragraph("That is common with binary data and with many zeros."),
      "qcc scan can test them.",
    ),
  ];
}

export function verdictCell({ reject, degenerate }: VerdictRecord): TableCell {
  if (degenerate && !reject) return { text: "no verdict" };
  return { text: reject ? "rejected" : "not rejected", marked: reject };
}

export function rangeText({ lower, upper }: Region): string {
  if (lower === -Infinity) return `up to ${fixed(upper)}`;
  return upper === Infinity ? `from ${fixed(lower)}` : `${fixed(lower)} to ${fixed(upper)}`;
}

/** One row per statistic of one series. */
export function statisticsTable(records: readonly StatisticRecord[]): TableBlock {
  const isAdjusted = records[0].p_adjusted !== undefined;
  return {
    kind: "table",
    head: [
      "statistic",
      "lag",
      "pairs",
      "value",
      "i.i.d. range",
      "p-value",
      isAdjusted ? "adjusted" : "i.i.d.",
    ],
    rows: records.map((record) => [
      statisticName(record),
      numeric(record.lag, String),
      numeric(record.pairs, grouped),
      numeric(record.value, (value) => fixed(value, Math.abs(value) < 100 ? 3 : 1)),
      numeric(record.upper, () => rangeText(record)),
      numeric(record.p_value, pValueText),
      isAdjusted ? starredPValue(record) : verdictCell(record),
    ]),
  };
}

/** Kept apart from the i.i.d. range, which says where chance would put a value, not where the truth is. */
export function intervalBlocks(records: readonly StatisticRecord[]): Block[] {
  const shown = records.filter(hasInterval);
  if (shown.length === 0) return [];
  const table: TableBlock = {
    kind: "table",
    head: ["how strong?", "lag", "value", `${percent(1 - shown[0].alpha)} confidence interval`],
    rows: shown.map((record) => [
      statisticName(record),
      numeric(record.lag, String),
      numeric(record.value, fixed),
      numeric(record.ci_lower, () => intervalText(record)),
    ]),
  };
  return [
    table,
    note(
      `The interval is for the true correlation, and allows for dependence by resampling blocks of ${shown[0].block}.`,
    ),
  ];
}

/** A statistic's name as a narrow heading of two lines. */
export function statisticHeading({ statistic, p, q, lag }: Test): string {
  if (STATISTICS[statistic]?.textbook) return `${statistic}\nlag ${lag}`;
  return p === null ? statistic : `${statistic}\n${p}-${q}`;
}

export const pHeading = ({ p_adjusted }: VerdictRecord): string =>
  p_adjusted === undefined ? "p-value" : "adjusted p";

export function anyRejection(records: readonly VerdictRecord[]): Headline[] {
  return [{ claim: "The test rejects i.i.d. for", reject: records.some(({ reject }) => reject) }];
}

export function verdictLine(record: StatisticRecord, reject: boolean, evidence: string): TextBlock {
  const answer = reject ? "Not i.i.d.: independence is rejected" : "No evidence against i.i.d.";
  const side = {
    greater: ", testing for a positive correlation",
    less: ", testing for a negative correlation",
    "two-sided": "",
  }[record.alternative ?? "two-sided"];
  return verdict(`${answer} ${atAlpha(record)}${side} (${evidence}).`);
}

export function overallVerdict([first]: readonly FamilyRecord[]): TextBlock {
  return verdictLine(first, first.p_overall <= first.alpha, `overall ${equalsP(first.p_overall)}`);
}

/** A found correlation in the values that --holdout set aside, with a star if it lasted. */
export function laterCell({
  reject,
  alpha,
  holdout_value,
  holdout_p = 1,
}: Pick<VerdictRecord, "reject" | "alpha"> & Partial<Holdout>): TableCell {
  if (!reject || holdout_value === undefined) return numeric(null, () => "");
  return starredValue({ value: holdout_value, reject: holdout_p <= alpha });
}

export function hasLasted({
  holdout_p,
  alpha,
}: Partial<Holdout> & { readonly alpha: number }): boolean | undefined {
  return holdout_p === undefined ? undefined : holdout_p <= alpha;
}

export const OF_RANKS = withHint(
  note("The direction is about ranks, and so the median."),
  "For the mean, see qcc test --with variance-ratio.",
);

const SEE_REPORT = "qcc report describes it, and --remove auto tests what is left";

export const BATCH_CONFOUNDED = `a trend, a step or a cycle can by itself cause the rejection; ${SEE_REPORT}`;

export function confoundedCaveats(confounders: readonly string[] = []): string[] {
  if (confounders.length === 0) return [];
  return [
    `the series has ${confounders.slice(0, 2).join(" and ")}, which can by itself cause this result; ${SEE_REPORT}`,
  ];
}
