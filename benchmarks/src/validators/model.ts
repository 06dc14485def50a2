/** A schema in no library's words. Each library's file translates it. */
export type Model =
  | { type: 'string'; minLength: number }
  | { type: 'number'; minimum: number }
  | { type: 'boolean' }
  | { type: 'array'; items: ObjectModel }
  | ObjectModel;

/** Every property is required. */
export interface ObjectModel {
  type: 'object';
  properties: Record<string, Model>;
}

/** What a file in `schemas` exports as `workload`. */
export interface Workload {
  name: string;
  model: ObjectModel;
  data: unknown;
  isValid: boolean;
}

/** What a file in `libraries` exports as `library`. */
export interface Library<Schema = unknown> {
  build(model: ObjectModel): Schema;
  /** Ways to check a value, by name. Each prepares once, and then says whether a value passes. */
  validators: Record<string, (schema: Schema) => (value: unknown) => boolean>;
  /** Ways to get JSON Schema, by name. */
  converters: Record<string, (schema: Schema) => object>;
  /** Modules that check one small object, by name, whose bundles are weighed. */
  programs: Record<string, string>;
}

export const text: Model = { type: 'string', minLength: 1 };
export const amount: Model = { type: 'number', minimum: 0 };
export const flag: Model = { type: 'boolean' };

export function object(properties: ObjectModel['properties']): ObjectModel {
  return { type: 'object', properties };
}

/** Translates each property of an object. */
export function mapProperties<Result>(
  { properties }: ObjectModel,
  translate: (model: Model) => Result,
): Record<string, Result> {
  return Object.fromEntries(
    Object.entries(properties).map(([key, model]) => [key, translate(model)]),
  );
}
