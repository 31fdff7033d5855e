// What an entry in the table of fields is, and how names and types are read from it. fields.ts is the table.

import type { ResidualModel } from "../prepare/fits/model.js";

/** What decides which fields a run prints. */
export interface Run<Settings = unknown> {
  readonly settings: Settings;
  readonly isAdjusted?: boolean;
  readonly residuals?: ResidualModel;
  readonly isPair?: boolean;
  readonly hasRemoval?: boolean;
  readonly hasMarket?: boolean;
  readonly hasHoldout?: boolean;
}

/** The property is never set: it only carries the type of the field's values. */
export interface Field<T> {
  readonly type?: T;
}

export interface OptionalField<T, Settings> extends Field<T> {
  readonly isIn: (run: Run<Settings>) => boolean;
}

/** Several fields, whose names depend on the run. */
export interface FieldGroup<Settings> {
  readonly namesIn: (run: Run<Settings>) => readonly string[];
}

export type Fields<Settings = unknown> = Readonly<
  Record<string, Field<unknown> | OptionalField<unknown, Settings> | FieldGroup<Settings>>
>;

export const field = <T>(): Field<T> => ({});

export function fieldIf<T, Settings = unknown>(
  isIn: (run: Run<Settings>) => unknown,
): OptionalField<T, Settings> {
  return { isIn: (run) => Boolean(isIn(run)) };
}

/** In the order of the table. */
export function fieldNames<Settings>(fields: Fields<Settings>, run: Run<Settings>): string[] {
  const names = Object.entries(fields).flatMap(([name, entry]) => {
    if ("namesIn" in entry) return entry.namesIn(run);
    return "isIn" in entry && !entry.isIn(run) ? [] : [name];
  });
  return [...new Set(names)];
}

/** Stands for a time, which the library gives as text if it has `times`, and else as a number. */
export interface Time {
  readonly isTime: true;
}

type Timed<T, At> = T extends Time ? At : T;
type ValueOf<Entry, At> = Entry extends Field<infer T> ? Timed<T, At> : never;
type IsOptional = { readonly isIn: unknown };
type IsGroup = { readonly namesIn: unknown };

/** The type of a record that has these fields. */
export type RowOf<Table, At = string | number> = {
  readonly [
    Name in keyof Table as Table[Name] extends IsOptional | IsGroup ? never : Name
  ]: ValueOf<Table[Name], At>;
} & {
  readonly [Name in keyof Table as Table[Name] extends IsOptional ? Name : never]?: ValueOf<
    Table[Name],
    At
  >;
};
