// What a level with sure changes did: from what, to what, and when.
import { extent, leastBy } from "../../arrays.js";
import type { SeriesEvent } from "../../inference/decomposition/events.js";
import type { Parts } from "../../inference/decomposition/parts.js";
import { isLevelCycle } from "../../inference/decomposition/periodic/cycle.js";
import { medianOf } from "../../statistics/robust-line.js";
import { counted, joined, rounded, toDistinct, toScale } from "../../words.js";
import { courseOf, endsElsewhere, type Course, type Move } from "./course.js";
import { paceText, wanderStory, type LevelStory } from "./landmarks.js";
import { Timing } from "./times.js";

export const FLAT = "no evidence that the level moves";

/** A rise is called faster or slower than the last one if their slopes differ by this factor. */
const OTHER_PACE = 1.5;

/** Beside its episodes, a level is steady if it moves by less than this share of their height. */
const STEADY = 0.1;

/** A line misses an end if so many values there all lie on one side of it, typically by this share of its rise. */
const MISSED = { values: 10, share: 0.05 };

/** Then the words take the ends of the running median, if those show at least half of the rise. */
function missesAnEnd({ level, remainder, landmarks }: Parts): boolean {
  const rise = level[level.length - 1] - level[0];
  const isMissed = (distances: Float64Array): boolean => {
    const [least, most] = extent(distances);
    return least * most > 0 && Math.abs(medianOf(distances)) > MISSED.share * Math.abs(rise);
  };
  const ends = [remainder.subarray(0, MISSED.values), remainder.subarray(-MISSED.values)];
  return (landmarks.end - landmarks.start) / rise > 0.5 && ends.some(isMissed);
}

class SureLevel {
  readonly course: Course;
  private readonly scale: number;

  constructor(
    private readonly parts: Parts,
    private readonly timing: Timing,
  ) {
    this.course = courseOf(parts);
    const [least, most] = extent(parts.level);
    const jumps = this.course.moves.filter(({ kind }) => kind === "jump");
    this.scale = Math.min(
      this.course.range || most - least,
      ...jumps.map(({ from, to }) => 5 * Math.abs(to - from)),
    );
  }

  /** A level that grows by factors keeps two digits at its low end too. */
  private height(value: number): string {
    return toScale(
      value,
      this.parts.rest.isOfLogs ? Math.min(this.scale, Math.abs(value)) : this.scale,
    );
  }

  private fromTo({ from, to }: Pick<Move, "from" | "to">): string {
    const texts = [this.height(from), this.height(to)];
    return `from ${(texts[0] === texts[1] ? toDistinct([from, to], this.scale) : texts).join(" to ")}`;
  }

  private stepClause({ row, before, after }: SeriesEvent): string {
    return `${after > before ? "jumped" : "dropped"} ${this.fromTo({ from: before, to: after })} ${this.timing.when(row)}`;
  }

  /** Beside a season, the level's height in a short episode is none that the values had. */
  private episodeClause(episode: SeriesEvent): string {
    const { row, lastRow = row, before, after, size = 0 } = episode;
    const [from, to] = toDistinct([before, before + size], Math.abs(size));
    const back = toScale(after, Math.abs(size));
    const when = `for ${this.timing.length(row, lastRow)}, starting ${this.timing.when(row)}`;
    const verb = size > 0 ? "surged" : "dipped";
    if (this.parts.cycles.some(isLevelCycle))
      return `${verb} by ${rounded(Math.abs(size))} ${when}${endsElsewhere(episode) ? `, and came back ${rounded(Math.abs(after - before))} ${after > before ? "higher" : "lower"}` : ""}`;
    return `${verb} from ${from} to ${to} ${when}${endsElsewhere(episode) ? `, and came back to ${back}` : ""}`;
  }

  /** "rose from 315 to 364, by 1.3 a year". */
  private overallClause(hasPace = true): string {
    const { level, rest, shape, landmarks } = this.parts;
    const isOff = shape === "trend" && missesAnEnd(this.parts);
    const isSteady = shape === "trend" && !isOff;
    const [from, to] = isOff
      ? [landmarks.start, landmarks.end]
      : [level[0], level[level.length - 1]];
    const whole = `${to > from ? "rose" : "fell"}${isSteady ? " steadily" : ""} ${this.fromTo({ from, to })}`;
    const pace = hasPace && paceText(from, to, rest.isOfLogs, this.timing);
    return pace ? `${whole}, ${isSteady ? "by" : "on average by"} ${pace}` : whole;
  }

  private pace(move: Move, earlier: Move | undefined): string {
    const slopeOf = ({ from, to, first, last }: Move): number => (to - from) / (last - first);
    const ratio = earlier?.kind === "stretch" ? slopeOf(move) / slopeOf(earlier) : -1;
    return ratio < 0
      ? ""
      : ratio > OTHER_PACE
        ? " faster"
        : ratio < 1 / OTHER_PACE
          ? " more slowly"
          : " further";
  }

  /** Each move goes on from the one before, so only the first says where it started. */
  private moveClause(move: Move, earlier: Move | undefined): string {
    const { kind, from, to, last } = move;
    const isLast = last === this.parts.level.length - 1;
    const heights = earlier?.last === move.first ? `to ${this.height(to)}` : this.fromTo(move);
    if (kind === "jump")
      return `${to > from ? "jumped" : "dropped"} ${earlier?.kind === "calm" ? this.fromTo(move) : heights} ${this.timing.when(last)}`;
    const end = this.timing.name(last, !this.isBrief(move));
    if (kind === "calm")
      return `stayed near ${this.height((from + to) / 2)}${isLast ? "" : ` until ${end}`}`;
    return `${to > from ? "rose" : "fell"}${this.pace(move, earlier)} ${heights} by ${isLast ? "the end" : end}`;
  }

  /** Two rough dates could be the same one. */
  private isBrief({ first, last }: Move): boolean {
    return this.timing.name(first, true) === this.timing.name(last, true);
  }

  /** A calm stretch beside a jump goes without saying. */
  private courseClause(moves: readonly Move[]): string {
    const isTold = (i: number): boolean =>
      moves[i].kind !== "calm" || (moves[i + 1] ?? moves[i - 1])?.kind !== "jump";
    const clauses = moves.flatMap((move, i) =>
      isTold(i) ? [this.moveClause(move, moves[i - 1])] : [],
    );
    return joined(clauses, ", and then ");
  }

  /** What it did on each side of its main step. */
  private sidesOf({ row }: SeriesEvent): string[] {
    const { moves } = this.course;
    const sides = {
      Before: moves.filter(({ last }) => last < row),
      After: moves.filter(({ first }) => first >= row),
    };
    return Object.entries(sides)
      .filter(([, own]) => own.some(({ kind }) => kind !== "calm"))
      .map(([side, own]) => `${side} that, it ${this.courseClause(own)}`);
  }

  /** The whole rise or fall comes first where the course is long, or is one of growth. */
  private courseClauses(hasPace: boolean): string[] {
    const { main, moves, episodes, isOneWay, range } = this.course;
    const [least, most] = extent(this.parts.level);
    const isSteady = range < STEADY * (most - least) || moves.every(({ kind }) => kind === "calm");
    if (isSteady && episodes.length > 0) return [];
    if (moves.length === 1 && moves[0].kind === "stretch") return [this.overallClause(hasPace)];
    const isSummed = isOneWay && !main && (moves.length > 2 || this.parts.rest.isOfLogs);
    return [...(isSummed ? [this.overallClause(hasPace)] : []), this.courseClause(moves)];
  }

  /** What the level did, the main thing first. These clauses have no subject. */
  private clauses(hasPace = true): string[] {
    const { main, episodes } = this.course;
    const others = episodes
      .filter((episode) => episode !== main)
      .sort((a, b) => a.row - b.row)
      .map((episode) => this.episodeClause(episode));
    if (main?.event === "step") return [this.stepClause(main), ...others];
    return [...(main ? [this.episodeClause(main)] : []), ...this.courseClauses(hasPace), ...others];
  }

  sentences(): string[] {
    const { main, untold } = this.course;
    const [first, ...others] = this.clauses();
    return [
      `The level ${first}`,
      ...(main?.event === "step" ? this.sidesOf(main) : []),
      ...others.map((clause) => `It ${clause}`),
      ...(untold > 0
        ? [`There ${untold > 1 ? "are" : "is"} ${counted(untold, "smaller change")} too`]
        : []),
    ].map((text) => `${text}.`);
  }

  finding(): string {
    return `the level ${this.clauses()[0]}`;
  }

  title(): string {
    const { main, moves, isOneWay } = this.course;
    if (main || (moves.length <= 2 && moves.some(({ kind }) => kind !== "calm")))
      return `the level ${this.clauses(false)[0]}`;
    if (isOneWay) return `the level ${this.overallClause(false)}`;
    const move = leastBy(moves, ({ from, to }) => -Math.abs(to - from));
    if (move.kind === "calm") return `the level stayed near ${this.height(move.from)}`;
    if (move.kind === "jump") return `the level ${this.moveClause(move, undefined)}`;
    const [start, end] = [move.first, move.last].map((row) =>
      this.timing.name(row, !this.isBrief(move)),
    );
    return `the level ${move.to > move.from ? "rose" : "fell"} ${this.fromTo(move)} between ${start} and ${end}`;
  }
}

/** For a level that is not flat. */
export function levelStory(parts: Parts, timing: Timing): LevelStory {
  if (!parts.isSure) return wanderStory(parts, timing);
  const words = new SureLevel(parts, timing);
  return { sentences: words.sentences(), finding: words.finding(), title: words.title() };
}
