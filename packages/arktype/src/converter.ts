import { type ConversionOptions, type Converter, createConverter } from '@samewise/core/internal';
import type { type } from 'arktype';
import { convertType } from './convert.js';
import { isType } from './internals.js';

type ArkConverter = Converter<type.Any, ConversionOptions<type.Any>>;

/** The conversion functions, and the draft that a handler works from. */
export const converter: ArkConverter = /* @__PURE__ */ createConverter({
  name: '@samewise/arktype',
  owns: isType,
  convert: convertType,
});

/** Converts a type to JSON Schema. */
export const toJSONSchema: ArkConverter['toJSONSchema'] = converter.toJSONSchema;

/** Converts a type, and lists each rule that the result does not carry. */
export const explainJSONSchema: ArkConverter['explainJSONSchema'] = converter.explainJSONSchema;

/** Converts named types that may refer to each other, as for OpenAPI components. */
export const toJSONSchemaDefs: ArkConverter['toJSONSchemaDefs'] = converter.toJSONSchemaDefs;

/** Names types for every later conversion. */
export const addGlobalDefs: ArkConverter['addGlobalDefs'] = converter.addGlobalDefs;

/** The types named with `addGlobalDefs`. */
export const getGlobalDefs: ArkConverter['getGlobalDefs'] = converter.getGlobalDefs;
