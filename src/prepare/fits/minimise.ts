// A quasi-Newton search inside a box: BFGS on the free coordinates (Nocedal and Wright, ch. 6).
import { gather } from "../../arrays.js";
import { cholesky, dot, solve, type Matrix } from "../../statistics/least-squares.js";

export interface Objective {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** The value at a point. It fills `gradient`, and `curvature` with a guess at the Hessian if given. */
  at(point: Float64Array, gradient: Float64Array, curvature?: Matrix): number;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly value: number;
  readonly converged: boolean;
}

const MOST_STEPS = 400;
const MOST_HALVINGS = 30;

/** The search ends when a full step promises less than this. */
const TOLERANCE = 1e-9;

/** Newton's direction, with each coordinate held that would leave the box. */
function directionOf(
  { lower, upper }: Objective,
  point: Float64Array,
  gradient: Float64Array,
  curvature: Matrix,
): Float64Array {
  const leaves = (i: number, move: number): boolean =>
    (point[i] <= lower[i] && move < 0) || (point[i] >= upper[i] && move > 0);
  let free = [...point.keys()].filter((i) => !leaves(i, -gradient[i]));
  for (;;) {
    const moves = solve(
      cholesky(free.map((i) => gather(curvature[i], free))),
      free.map((i) => -gradient[i]),
    );
    const direction = new Float64Array(point.length);
    free.forEach((i, k) => (direction[i] = moves[k]));
    if (!free.some((i) => leaves(i, direction[i]))) return direction;
    free = free.filter((i) => !leaves(i, direction[i]));
  }
}

function updateCurvature(curvature: Matrix, step: Float64Array, change: Float64Array): void {
  const expected = Float64Array.from(curvature, (row) => dot(row, step));
  const seen = dot(change, step);
  const foreseen = dot(expected, step);
  if (!(seen > 1e-8 * foreseen)) return;
  curvature.forEach((row, i) => {
    for (let j = 0; j < row.length; j++)
      row[j] += (change[i] * change[j]) / seen - (expected[i] * expected[j]) / foreseen;
  });
}

/** A search that stalls has still converged if a full step promises less than `slack`. */
export function minimise(objective: Objective, start: readonly number[], slack: number): Minimum {
  const { lower, upper } = objective;
  let point = Float64Array.from(start);
  let gradient = new Float64Array(start.length);
  const curvature = start.map(() => new Float64Array(start.length));
  let value = objective.at(point, gradient, curvature);
  let isFresh = true;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const direction = directionOf(objective, point, gradient, curvature);
    const promise = -dot(gradient, direction);
    let hasMoved = false;
    for (
      let halvings = 0;
      promise > TOLERANCE && halvings < MOST_HALVINGS && !hasMoved;
      halvings++
    ) {
      const next = point.map((x, i) =>
        Math.max(lower[i], Math.min(upper[i], x + direction[i] / 2 ** halvings)),
      );
      const nextGradient = new Float64Array(start.length);
      const nextValue = objective.at(next, nextGradient);
      const step = next.map((x, i) => x - point[i]);
      if (!(nextValue < value + 1e-4 * Math.min(0, dot(gradient, step)))) continue;
      updateCurvature(
        curvature,
        step,
        nextGradient.map((slope, i) => slope - gradient[i]),
      );
      point = next;
      gradient = nextGradient;
      value = nextValue;
      hasMoved = true;
    }
    // A stale curvature can stall the search, so only a fresh one may end it.
    if (!hasMoved && isFresh) return { point, value, converged: promise < slack };
    if (!hasMoved) objective.at(point, gradient, curvature);
    isFresh = !hasMoved;
  }
  const promise = -dot(gradient, directionOf(objective, point, gradient, curvature));
  return { point, value, converged: promise < slack };
}
