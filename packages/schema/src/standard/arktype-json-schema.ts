import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';

type Side = { toJsonSchema(options: unknown): Record<string, unknown> };

/** Where ArkType's converter meets what it cannot convert, it keeps what it has so far. */
export function keepBase({ base }: { base: object }): object {
  return base;
}

/** The converter of an ArkType type from before it had Standard JSON Schema. */
export function olderArkTypeConverter(
  schema: StandardSchemaV1,
): StandardJSONSchemaV1.Converter | undefined {
  if (schema['~standard'].vendor !== 'arktype' || !('toJsonSchema' in schema)) return undefined;
  const { in: input, out: output } = schema as unknown as Record<'in' | 'out', Side>;
  return {
    input: ({ libraryOptions }) => input.toJsonSchema(libraryOptions),
    output: ({ libraryOptions }) => output.toJsonSchema(libraryOptions),
  };
}
