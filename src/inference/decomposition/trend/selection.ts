// Which level a series has: flat, sure terms, or a sketch of a wander. docs/report.md has the method.
import { blockMeans, leastBy } from "../../../arrays.js";
import { changesOf, dot, product } from "../../../statistics/least-squares.js";
import { estimate } from "../../../statistics/list.js";
import { unsplitMeasure } from "../../../statistics/measure.js";
import { normalTwoTail } from "../../nulls/normal.js";
import { dickeyFullerT, fitNoise, persistenceOf, type Noise } from "../noise/autoregression.js";
import { withoutBursts } from "./bursts.js";
import { keyOf, LINE, type PiecewiseLinear, type Term } from "./piecewise-linear.js";
import {
  changepointCount,
  extended,
  jumpsOf,
  neighboursOf,
  withClimbs,
  type Jump,
  type Kinds,
} from "./search.js";

export interface Selection {
  readonly terms: readonly Term[];
  /** The terms pay their price, and the noise returns to them. If not, they sketch a wander. */
  readonly settles: boolean;
  /** Those of the terms that nothing else can explain: all, if the noise settles. */
  readonly sure: readonly Term[];
  /** Against a level that stays put. */
  readonly p_value: number;
}

interface Model {
  readonly terms: readonly Term[];
  readonly rss: number;
  readonly noise: Noise;
  /** The noise's BIC, and the terms' prices. */
  readonly cost: number;
}

/**
 * Prices, in units of log n + 1. A date costs more than a line, for the search among dates. Chance pays
 * them in under `level` of flat series, and a likelihood ratio's tail falls like exp(−x / 2).
 */
const PENALTY = { line: 1.3, date: 2.7, level: 0.05 / 7 };

/** As in the corrected AIC, prices rise in a short series: by this many values over its length. */
const SHORT = 10;

/** Each fitted date takes some memory out of the noise, and so flatters the next. Under full memory, a later date costs this much more. */
const MEMORY_SURCHARGE = 0.6;

/** Once the level is known to move, a step is only one parameter more than a line. */
const FIRST_DATE_REBATE = 0.6;

/**
 * A random walk's pull passes these in 2.5% of paths with a flat level, and 1% with a line (Dickey and Fuller)
 * or a step (Perron and Vogelsang). Each further date lets it fit its own wandering better.
 */
const UNIT_ROOT = { flat: -3.12, line: -3.96, perDate: -1 };

export const unitRootCriticalValue = (terms: readonly Term[]): number =>
  terms.length > 0 ? UNIT_ROOT.line + UNIT_ROOT.perDate * changepointCount(terms) : UNIT_ROOT.flat;

/** Noise with this much memory must also have had time to return so often, or its swings are worth describing. */
const RETURNS = { memory: 0.7, fewest: 25 };

/** More terms than this are a wander, and each needs six values. */
const MOST_TERMS = 12;
const VALUES_PER_TERM = 6;

/** A search ends after so many additions in a row that were not worth their price. */
const MOST_MISSES = 2;

/** A term of a sketch explains this share of the level's movement, and so is worth a few words. */
const SKETCH_SHARE = 0.012;

/**
 * A step needs the values next to it to show half of its height. If a test stands behind it, they may fall short by
 * `chance` errors; in a sketch, they must stand out by `alone` of them.
 */
const SHOWN = { share: 0.5, chance: 2.5, alone: 5 };

export class ChangepointSelection {
  private readonly known = new Map<string, Model>();
  private readonly unit: number;
  /** The rows in a block, and the blocks' weights. */
  private readonly size: number;
  private readonly weights: Float64Array;
  private readonly flat: Model;
  /** The variance of what no level can follow: half that of the changes. */
  private readonly roughness: number;

  constructor(
    private readonly pieces: PiecewiseLinear,
    private readonly fullness: number,
    mostBlocks: number,
  ) {
    this.size = Math.ceil(pieces.values.length / mostBlocks);
    this.weights = blockMeans(pieces.weights, this.size);
    this.unit = (Math.log(this.weights.length) + 1) * (1 + SHORT / this.weights.length);
    const changes = changesOf(this.residualsOf([]));
    this.roughness =
      (this.size * dot(product(changes, changes), this.weights.subarray(1))) /
      (2 * changes.length * fullness);
    this.flat = this.modelOf([]);
  }

  private penaltyOf(terms: readonly Term[], noise: Noise): number {
    const dates = changepointCount(terms);
    const later =
      Math.max(0, dates - 1) * MEMORY_SURCHARGE * Math.max(0, Math.min(1, persistenceOf(noise)));
    return this.unit * (PENALTY.line * (terms.length - dates) + PENALTY.date * (dates + later));
  }

  private residualsOf(terms: readonly Term[]): Float64Array {
    return this.pieces.residualsOf(terms, this.size);
  }

  private modelOf(terms: readonly Term[]): Model {
    const key = keyOf(terms);
    const known = this.known.get(key);
    if (known) return known;
    const noise = fitNoise(this.residualsOf(terms), this.weights);
    const cost = this.fullness * noise.cost + this.penaltyOf(terms, noise);
    const model = { terms, noise, cost, rss: this.pieces.rssOf(terms) };
    this.known.set(key, model);
    return model;
  }

  private readonly choiceCost = ({ terms, cost }: Model): number =>
    cost - (terms.length === 1 && terms[0].kind === "step" ? FIRST_DATE_REBATE * this.unit : 0);

  private sketchCost(terms: readonly Term[], rss = this.pieces.rssOf(terms)): number {
    const worth = Math.max(SKETCH_SHARE * (this.flat.rss - rss), 2 * this.unit * this.roughness);
    return rss + (worth * (terms.length + changepointCount(terms))) / 2;
  }

  private settles({ terms, noise }: Model): boolean {
    const memory = persistenceOf(noise);
    const returns = this.weights.length * (1 - memory);
    return (
      (memory < RETURNS.memory || returns > RETURNS.fewest) &&
      dickeyFullerT(noise, this.residualsOf(terms)) < unitRootCriticalValue(terms)
    );
  }

  /** Adds terms to `start` while they are worth something, to the noise or to a sketch. */
  private explore(start: readonly Term[], kinds: Kinds, maySketch: boolean): void {
    const { length } = this.pieces.values;
    const most = Math.min(MOST_TERMS, length / VALUES_PER_TERM);
    let model = this.modelOf(start);
    const least = { cost: model.cost, sketch: this.sketchCost(start) };
    for (let misses = 0; misses < MOST_MISSES && model.terms.length < most;) {
      const { terms, rss } = model;
      const blocks = { residuals: this.residualsOf(terms), weights: this.weights, size: this.size };
      const best = extended(this.pieces, terms, blocks, kinds);
      if (!best) return;
      const gain = (rss - this.pieces.rssOf(best)) / (best.length - terms.length);
      // What would not pay half its price against white noise will not pay it against any.
      if (2 * length * gain <= PENALTY.date * this.unit * rss) return;
      model = this.modelOf(best);
      const sketch = this.sketchCost(best, model.rss);
      misses = model.cost < least.cost || (maySketch && sketch < least.sketch) ? 0 : misses + 1;
      least.cost = Math.min(least.cost, model.cost);
      least.sketch = Math.min(least.sketch, sketch);
    }
  }

  /** Drops terms, or adds a line, while that lowers the cost. */
  private polished(
    start: readonly Term[],
    costOf: (terms: readonly Term[]) => number,
    kinds?: Kinds,
  ): readonly Term[] {
    for (let best = start; ;) {
      const others = neighboursOf(this.pieces, best, kinds).filter(({ length }) => length > 0);
      const next = leastBy([best, ...others], costOf);
      if (next === best) return best;
      best = next;
    }
  }

  private persistencePValue(): number {
    const [{ value, pairs }] = estimate(this.residualsOf([]), [
      { ...unsplitMeasure("rank"), lag: 1 },
    ]);
    return value > 0 ? normalTwoTail(value * Math.sqrt(pairs)) : 1;
  }

  /** The terms, with bends in place of each step that the values do not show. */
  private withShownSteps(terms: readonly Term[], isTested: boolean): readonly Term[] {
    if (terms.every(({ kind }) => kind === "bend")) return terms;
    const isClimb = ({ shown, fitted }: Jump): boolean =>
      isTested
        ? shown < Math.min(SHOWN.share * fitted, fitted - SHOWN.chance)
        : shown < Math.max(SHOWN.share * fitted, SHOWN.alone);
    const climbs = jumpsOf(this.pieces, terms, this.size - 1).filter(isClimb);
    return withClimbs(
      this.pieces,
      terms,
      climbs.map(({ term }) => term),
    );
  }

  private pValueOf({ cost }: Model): number {
    return Math.min(1, PENALTY.level * Math.exp((cost - this.flat.cost) / 2));
  }

  private sketch(): readonly Term[] {
    const costOf = (terms: readonly Term[]): number => this.sketchCost(terms);
    const moving = [...this.known.values()]
      .map(({ terms }) => terms)
      .filter(({ length }) => length > 0);
    return this.polished(this.withShownSteps(leastBy(moving, costOf), false), costOf);
  }

  /** The best terms that the noise returns to, if any. */
  private sureModel(kinds: Kinds, alpha: number, flatSettles: boolean): Model | undefined {
    const costOf = (terms: readonly Term[]): number => this.choiceCost(this.modelOf(terms));
    const firm = (terms: readonly Term[]): Model =>
      this.modelOf(withoutBursts(this.pieces, terms, alpha));
    const ranked = [...new Set([...this.known.values()].map(({ terms }) => firm(terms)))]
      .filter((model) => model !== this.flat)
      .sort((a, b) => this.choiceCost(a) - this.choiceCost(b));
    if (flatSettles && ranked.every((model) => this.pValueOf(model) > alpha)) return ranked[0];
    let terms = this.polished(ranked[0].terms, costOf, kinds);
    if (kinds.includes("bend")) terms = this.polished(this.withShownSteps(terms, true), costOf);
    const best = firm(terms);
    if (best !== this.flat && this.settles(best)) return best;
    return flatSettles ? ranked.find((model) => this.settles(model)) : undefined;
  }

  /** The best terms that the noise returns to, with their p-value. */
  private tested(
    kinds: Kinds,
    alpha: number,
  ): { terms: readonly Term[]; p: number; flatSettles: boolean } {
    // A sketch needs bends.
    const maySketch = kinds.includes("bend");
    this.explore([], ["step"], maySketch);
    this.explore([LINE], kinds, maySketch);
    if (maySketch) {
      this.explore([], kinds, maySketch);
      this.explore([LINE], ["bend"], maySketch);
    }
    const flatSettles = this.settles(this.flat);
    const sure = this.sureModel(kinds, alpha, flatSettles);
    if (!sure) return { terms: [], p: 1, flatSettles };
    // A step that was preferred to a line has at least the line's evidence.
    const ofLine = changepointCount(sure.terms) === 1 ? this.pValueOf(this.modelOf([LINE])) : 1;
    return { terms: sure.terms, p: Math.min(this.pValueOf(sure), ofLine), flatSettles };
  }

  /** None, if the level is flat or wanders. */
  sureTerms(kinds: Kinds, alpha: number): readonly Term[] {
    const { terms, p } = this.tested(kinds, alpha);
    return p <= alpha ? terms : [];
  }

  select(kinds: Kinds, alpha: number): Selection {
    const { terms, p, flatSettles } = this.tested(kinds, alpha);
    const p_value = Math.max(
      Number.MIN_VALUE,
      flatSettles ? p : Math.min(p, this.persistencePValue()),
    );
    if (p_value > alpha) return { terms: [], sure: [], settles: true, p_value };
    if (p <= alpha) return { terms, sure: terms, settles: true, p_value };
    return { terms: this.sketch(), sure: [], settles: false, p_value };
  }
}
