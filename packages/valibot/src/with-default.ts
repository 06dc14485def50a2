import * as v from 'valibot';

type Blank = string | null | undefined;

/** The mark by which the converter knows this schema, and what it was made of. */
export const WITH_DEFAULT: unique symbol = Symbol.for('samewise.withDefault');

/** Makes blank text, `NaN`, `null` and `undefined` take a default. `0` and `false` stay. */
export function withDefault<Schema extends v.GenericSchema>(
  schema: Schema,
  value: v.InferInput<Schema>,
): v.OptionalSchema<
  v.GenericSchema<v.InferInput<Schema> | Blank, v.InferOutput<Schema>>,
  () => v.InferInput<Schema>
>;
export function withDefault<Schema extends v.GenericSchemaAsync>(
  schema: Schema,
  value: v.InferInput<Schema>,
): v.OptionalSchemaAsync<
  v.GenericSchemaAsync<v.InferInput<Schema> | Blank, v.InferOutput<Schema>>,
  () => v.InferInput<Schema>
>;
export function withDefault(
  schema: v.GenericSchema | v.GenericSchemaAsync,
  value: unknown,
): unknown {
  const fill = v.transform((input) => (isBlank(input) ? value : input));
  // An object fills in a missing key only under `optional`.
  const optional = schema.async
    ? v.optionalAsync(v.pipeAsync(v.unknown(), fill, schema), () => value)
    : v.optional(v.pipe(v.unknown(), fill, schema), () => value);
  return { ...optional, [WITH_DEFAULT]: schema };
}

function isBlank(input: unknown): boolean {
  return input == null || Number.isNaN(input) || (typeof input === 'string' && input.trim() === '');
}
