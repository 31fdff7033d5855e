import { usageError } from "../errors.js";
import { keyFor, Stream, type Purpose } from "../random/stream.js";
import { CATALOGUE, type Fill } from "./catalogue.js";
import { formatModel, formatScenario, parametersOf, type Model, type Scenario } from "./spec.js";

/** Fills `out` with the sample of this number. A sample depends on no other. */
export type Sampler = (out: Float64Array, index: number) => void;

const POOL = { least: 2 ** 20, perDraw: 8, most: 2 ** 24 };
let lastPool: { name: string; values: Float32Array } | undefined;

/** Without a closed form, the stationary distribution is that of one long path's values. */
function drawFromLongPath(model: Model, seed: string): Fill {
  const name = `${formatModel(model)} ${seed}`;
  return (out, stream, parameters) => {
    const length = Math.max(POOL.least, Math.min(POOL.most, POOL.perDraw * out.length));
    if (lastPool?.name !== name || lastPool.values.length !== length) {
      const path = new Float64Array(length);
      CATALOGUE[model.name].fill(path, new Stream(keyFor(seed, "pool"), 0), parameters);
      // Single precision keeps more of the pool in the cache.
      lastPool = { name, values: new Float32Array(path) };
    }
    stream.choices(out, lastPool.values);
  };
}

/** Adds `extra` to `out`, and returns whether every sum is finite. */
function addTo(out: Float64Array, extra: Float64Array): boolean {
  let zero = 0;
  for (let t = 0; t < out.length; t++) zero += 0 * (out[t] += extra[t]);
  return zero === 0;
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
    if (!addTo(out, added)) {
      throw usageError(`${formatScenario(scenario)} gives values too large for a number to hold`);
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
