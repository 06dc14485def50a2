export type { Check, Step } from './checks/index.js';
export { type Converter, createConverter } from './convert/converter.js';
export type { Library } from './convert/library.js';
export type { Rest } from './kit/containers.js';
export type { Fragment } from './kit/fragment.js';
export type { Kit } from './kit/kit.js';
export type { Bounds } from './kit/rules.js';
export { constrain } from './model/constrain.js';
export type { JSONSchema, JSONType, Kind, Subschema } from './model/json-schema.js';
export type {
  ConversionOptions,
  Explanation,
  Loss,
  Mode,
  Purpose,
  RefContext,
  SchemaContext,
  Target,
  TypeMode,
} from './model/options.js';
export { someNode } from './model/walk.js';
export type { Adapter, Validate, ValidationResult } from './validation/adapter.js';
