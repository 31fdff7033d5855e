import { QccError, usageError } from "../errors.js";
import { quoted } from "../words.js";
import { CATALOGUE, type ModelDefinition, type ParameterValues } from "./catalogue.js";

export interface Model {
  readonly name: string;
  /** The parameters that were given; the others take their defaults. */
  readonly given: ParameterValues;
}

/** A model with i.i.d. noise added on top. */
export interface Scenario {
  readonly model: Model;
  readonly noise?: Model;
}

/** The number that a flag's text spells, or NaN. `Number` alone reads "" as 0 and "0x10" as 16. */
export function decimalOf(text: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function modelsOfKind(...kinds: ModelDefinition["kind"][]): string[] {
  return Object.keys(CATALOGUE).filter((name) => kinds.includes(CATALOGUE[name].kind));
}

/** Reads `name:key=value,...`. Ranges are checked by `parametersOf`, after any `--vary`. */
function parseModel(spec: string): Model {
  const keys = Object.entries(CATALOGUE).map(([name, { parameters }]): [string, string[]] => [
    name,
    Object.keys(parameters),
  ]);
  const { name, given } = parseSpec("model", spec, Object.fromEntries(keys));
  return { name, given: numbersIn(name, given) };
}

/** What other programs call our keys. */
const OTHER_NAMES = new Map(
  Object.entries({
    omega: "w0",
    alpha: "w1",
    alpha1: "w1",
    beta: "w2",
    beta1: "w2",
    nu: "df",
    rho: "phi",
    lag: "lags",
    p: "order",
  }),
);

function unknownKey(name: string, key: string, known: readonly string[]): QccError {
  const meant = OTHER_NAMES.get(key.toLowerCase()) ?? key.toLowerCase();
  const hint = known.includes(meant) ? `, and its ${key} is called ${meant}` : "";
  return usageError(
    `${name} has no parameter ${quoted(key)}; it takes ${known.join(", ") || "no parameters"}${hint}`,
  );
}

export function withParameter({ name, given }: Model, key: string, value: number): Model {
  if (!Object.hasOwn(CATALOGUE[name].parameters, key)) {
    throw unknownKey(name, key, Object.keys(CATALOGUE[name].parameters));
  }
  return { name, given: { ...given, [key]: value } };
}

/** All of a model's parameters, checked. */
export function parametersOf({ name, given }: Model): ParameterValues {
  const definition = CATALOGUE[name];
  const parameters: Record<string, number> = {};
  for (const [key, parameter] of Object.entries(definition.parameters)) {
    const value: number | undefined = given[key] ?? parameter.default;
    if (value === undefined) {
      throw usageError(`${name} needs ${key} (${parameter.range}), as in ${name}:${key}=NUMBER`);
    }
    if (!parameter.allows(value)) {
      throw usageError(`${name}: ${key} must be ${parameter.range}, not ${value}`);
    }
    parameters[key] = value;
  }
  const rule = definition.brokenRule?.(parameters);
  if (rule) throw usageError(`${formatModel({ name, given })}: ${rule}`);
  return parameters;
}

export function formatModel({ name, given }: Model): string {
  const items = Object.keys(CATALOGUE[name].parameters)
    .filter((key) => key in given)
    .map((key) => `${key}=${given[key]}`);
  return items.length > 0 ? `${name}:${items.join(",")}` : name;
}

export function formatScenario({ model, noise }: Scenario): string {
  return formatModel(model) + (noise ? ` + ${formatModel(noise)}` : "");
}

export function parseScenario(model: string, noise?: string): Scenario {
  return { model: parseModel(model), noise: noise === undefined ? undefined : parseModel(noise) };
}

export function makesPairs({ model }: Scenario): boolean {
  return CATALOGUE[model.name].kind === "pairs";
}

export function checkScenario(scenario: Scenario): Scenario {
  const { model, noise } = scenario;
  parametersOf(model);
  if (noise && CATALOGUE[noise.name].kind !== "iid") {
    const known = modelsOfKind("iid").join(", ");
    throw usageError(`noise must be i.i.d. (${known}), and ${noise.name} is not`);
  }
  if (noise) parametersOf(noise);
  return scenario;
}

/** Checks a scenario that must give one series. */
export function checkSeriesScenario(scenario: Scenario): Scenario {
  if (makesPairs(scenario)) {
    const known = modelsOfKind("process", "iid").join(", ");
    throw usageError(`${scenario.model.name} makes pairs, not a series; choose from ${known}`);
  }
  return checkScenario(scenario);
}

/** Reads `name:key=value,...` against the keys that each name takes. The values stay text. */
export function parseSpec(
  noun: string,
  spec: string,
  keys: Readonly<Record<string, readonly string[]>>,
): { name: string; given: Record<string, string> } {
  const [, typedName, list] = /^([^:]*):?(.*)$/s.exec(spec) as RegExpExecArray;
  const name = typedName.trim().toLowerCase();
  if (!Object.hasOwn(keys, name))
    throw usageError(`unknown ${noun} ${quoted(name)}; there are ${Object.keys(keys).join(", ")}`);
  const takes = keys[name].join(", ") || "no parameters";
  const given: Record<string, string> = {};
  for (const item of list === "" ? [] : list.split(",")) {
    const [key, text, ...rest] = item.split("=").map((part) => part.trim());
    if (text === undefined || rest.length > 0)
      throw usageError(`${name}: ${quoted(item)} is not key=value; ${name} takes ${takes}`);
    if (!keys[name].includes(key)) throw unknownKey(name, key, keys[name]);
    if (Object.hasOwn(given, key)) throw usageError(`${name}: ${key} is given twice`);
    given[key] = text;
  }
  return { name, given };
}

export function numbersIn(name: string, given: Readonly<Record<string, string>>): ParameterValues {
  const entries = Object.entries(given).map(([key, text]): [string, number] => {
    if (!Number.isNaN(decimalOf(text))) return [key, decimalOf(text)];
    throw usageError(`${name}: ${quoted(`${key}=${text}`)} is not key=number`);
  });
  return Object.fromEntries(entries);
}
