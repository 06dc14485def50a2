import { walk } from '@samewise/core/flow';
import { type Converter, createConverter } from '@samewise/core/internal';
import { isValibotSchema, type Node } from './internals.js';
import type { AnySchema, Options } from './options.js';
import { visit } from './schemas.js';

export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  draft,
}: Converter<AnySchema, Options> = createConverter<AnySchema, Options>({
  name: '@samewise/valibot',
  owns: isValibotSchema,
  convert: (root, conversion) =>
    walk<AnySchema>(root, conversion, (schema, walker) =>
      visit(schema as Node, { ...walker, options: conversion.options }),
    ),
});
