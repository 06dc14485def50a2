import type { SchemaInput, SchemaOutput } from '@samewise/core';
import type { Adapter, Target, TypeMode } from '@samewise/schema';
import { describeValue } from '@samewise/schema/internal';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { type Dto, isDto } from './dto.js';
import { draft, toJSONSchema } from './json-schema/converter.js';
import { type DtoOptions, verifyOptions } from './options.js';
import { compile } from './run/compile.js';
import { verify } from './verify.js';

/** A DTO as a Standard Schema that also has Standard JSON Schema. */
export interface DtoSchema<Input, Output> {
  readonly '~standard': StandardSchemaV1.Props<Input, Output> &
    StandardJSONSchemaV1.Props<Input, Output>;
}

/** Makes a DTO a Standard Schema with Standard JSON Schema, for any tool that takes those. */
export function toStandardSchema<Schema extends Dto>(
  dto: Schema,
  options: DtoOptions = {},
): DtoSchema<SchemaInput<Schema>, SchemaOutput<Schema>> {
  if (!isDto(dto)) {
    throw new TypeError(`toStandardSchema takes a class or [Class], not ${describeValue(dto)}.`);
  }
  verifyOptions(options);
  return standardSchemaOf(dto, options) as never;
}

/** Does the same with options that are already verified. */
export function standardSchemaOf(dto: Dto, options: DtoOptions): DtoSchema<unknown, unknown> {
  verify(dto, options);
  const convert =
    (typeMode: TypeMode) =>
    ({ target, libraryOptions }: StandardJSONSchemaV1.Options): Record<string, unknown> =>
      toJSONSchema(dto, {
        ...options,
        ...libraryOptions,
        typeMode,
        target: target as Target,
      });
  const adapter: Adapter = {
    owns: (value): value is unknown => value === schema,
    compile: (_, typeMode, issueLimit) => compile(dto, options, typeMode, { issueLimit }),
    draft: (_, mode) => draft(dto, { ...options, ...mode }),
  };
  const schema = {
    '~standard': {
      version: 1,
      vendor: 'class-validator',
      validate: compile(dto, options, 'input'),
      jsonSchema: { input: convert('input'), output: convert('output') },
    },
    '~adapter': adapter,
  };
  return schema as never;
}
