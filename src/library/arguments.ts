// Checks on what a caller passes. JavaScript callers have no compiler to catch a slip.
import { inputError, usageError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { grouped, quoted } from "../words.js";

/** A value of any type, short enough for a message. */
export function described(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "number" || value === null || value === undefined) return String(value);
  return Array.isArray(value) ? "an array" : `of type ${typeof value}`;
}

export function finiteValues(name: string, values: ArrayLike<number>): Float64Array {
  if (typeof values !== "object" || !Number.isInteger(values?.length) || values.length < 0)
    throw usageError(`${name} must be an array of numbers, and is ${described(values)}`);
  if (values.length > LIMITS.valuesPerFile)
    throw inputError(`${name} has more than the limit of ${grouped(LIMITS.valuesPerFile)} values`);
  return Float64Array.from(values, (value, i) => {
    if (Number.isFinite(value)) return value;
    throw inputError(`${name}[${i}] is ${described(value)}, not a finite number`);
  });
}

export function checkText(name: string, value: string): string {
  if (typeof value === "string") return value;
  throw usageError(`${name} must be text, and is ${described(value)}`);
}

const TYPES = {
  number: (value: unknown) => typeof value === "number",
  text: (value: unknown) => typeof value === "string",
  "true or false": (value: unknown) => typeof value === "boolean",
  "text or a number": (value: unknown) => ["string", "number", "bigint"].includes(typeof value),
  "a list of periods": (value: unknown) =>
    Array.isArray(value) && value.every((each) => ["number", "string"].includes(typeof each)),
  "text or a list of it": (value: unknown) =>
    [value].flat().every((each) => typeof each === "string"),
  "a list": (value: unknown) => Array.isArray(value) || ArrayBuffer.isView(value),
  "a share or a time": (value: unknown) =>
    ["number", "string"].includes(typeof value) || value instanceof Date,
  "a period or a list of them": (value: unknown) =>
    [value].flat().every((each) => ["number", "string"].includes(typeof each)),
  "a list of numbers": (value: unknown) =>
    (Array.isArray(value) || value instanceof Float64Array) &&
    [...value].every((each) => typeof each === "number"),
};

/** The type of each option that a function takes. */
export type OptionTypes<Options> = Readonly<Record<keyof Options, keyof typeof TYPES>>;

const announced = new Set<string>();

/** The console gets each warning once, since a caller who reads only `reject` would miss it. */
function announce(warnings: string[]): string[] {
  for (const warning of warnings.filter((text) => !announced.has(text))) {
    announced.add(warning);
    // eslint-disable-next-line no-console
    console.warn(`qcc: ${warning}`);
  }
  return warnings;
}

/** Returns the options that have a value, and a warning for each that the function does not take. */
export function checkOptions<Options extends object>(
  given: Options | undefined,
  types: OptionTypes<Options>,
): [Partial<Options>, string[]] {
  if (typeof (given ?? {}) !== "object")
    throw usageError(`options must be an object, and are ${described(given)}`);
  const options: Partial<Options> = {};
  for (const name of Object.keys(types) as (keyof Options & string)[]) {
    const value = given?.[name] ?? undefined;
    if (value !== undefined && !TYPES[types[name]](value)) {
      const wanted = types[name] === "number" ? "a number" : types[name];
      throw usageError(`${name} must be ${wanted}, and is ${described(value)}`);
    }
    options[name] = value;
  }
  const warnings = Object.keys(given ?? {})
    .filter((name) => !Object.hasOwn(types, name))
    .map(
      (name) =>
        `the option ${quoted(name)} is unknown and was ignored; there are ${Object.keys(types).join(", ")}`,
    );
  return [options, announce(warnings)];
}

/** A warning for each of these options that was given, though the statistic has no use for it. */
export function ignoredOptions<Options extends object>(
  options: Options,
  names: readonly (keyof Options & string)[],
  statistic: string,
): string[] {
  const given = names.filter((name) => options[name] !== undefined);
  return announce(
    given.map(
      (name) => `the option ${quoted(name)} does not apply to ${statistic}, and was ignored`,
    ),
  );
}
