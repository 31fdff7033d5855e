import { usageError } from "../errors.js";
import { keyFor, Stream, type Purpose } from "../random/stream.js";
import { CATALOGUE, type Fill } from "./catalogue.js";
import { formatModel, formatScenario, parametersOf, type Model, type Scenario } from "./spec.js";

/** Fills `out` with the sample of this number. A sample depends on no other. */
export type Sampler = (out: Float64Array, index: number) => void;

const POOL_LENGTH = 2 ** 20;
const POOL_VALUES_PER_DRAW = 8;
let lastPool: { id: string; values: Float64Array } | undefined;

/** Without a closed form, the stationary distribution is that of one long path's values. */
function drawFromLongPath(model: Model, seed: string): Fill {
  return (out, stream, parameters) => {
    const length = Math.max(POOL_LENGTH, Math.min(2 ** 24, POOL_VALUES_PER_DRAW * out.length));
    const id = `${formatModel(model)} ${length} ${seed}`;
    if (lastPool?.id !== id) {
      lastPool = { id, values: new Float64Array(length) };
      CATALOGUE[model.name].fill(lastPool.values, new Stream(keyFor(seed, "pool"), 0), parameters);
    }
    const pool = lastPool.values;
    for (let t = 0; t < out.length; t++) out[t] = pool[stream.below(length)];
  };
}

function sampler(scenario: Scenario, fill: Fill, seed: string, purpose: Purpose): Sampler {
  const { model, noise } = scenario;
  const key = keyFor(seed, purpose);
  const parameters = parametersOf(model);
  const noiseParameters = noise ? parametersOf(noise) : {};
  let added = new Float64Array(0);
  return (out, index) => {
    const stream = new Stream(key, index);
    fill(out, stream, parameters);
    if (added.length !== out.length) added = new Float64Array(out.length);
    if (noise) CATALOGUE[noise.name].fill(added, stream, noiseParameters);
    const extra = added;
    for (let t = 0; t < out.length; t++) {
      out[t] += extra[t];
      if (!Number.isFinite(out[t])) {
        throw usageError(`${formatScenario(scenario)} gives values too large for a number to hold`);
      }
    }
  };
}

/** Sample paths. A model of pairs puts x in the first half of `out` and y in the second. */
export function pathSampler(scenario: Scenario, seed: string): Sampler {
  return sampler(scenario, CATALOGUE[scenario.model.name].fill, seed, "path");
}

/** Independent draws from the stationary distribution, noise added: the Monte Carlo null. */
export function stationarySampler(scenario: Scenario, seed: string): Sampler {
  const definition = CATALOGUE[scenario.model.name];
  const fill =
    definition.kind === "process"
      ? (definition.stationary ?? drawFromLongPath(scenario.model, seed))
      : definition.fill;
  return sampler(scenario, fill, seed, "stationary");
}
