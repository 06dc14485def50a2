export type { Bounds } from './checks/check.js';
export type { Check, Step } from './checks/index.js';
export { type Converter, createConverter } from './convert/converter.js';
export type { Library } from './convert/library.js';
export type { Rest } from './kit/containers.js';
export { asData } from './kit/data.js';
export type { Fragment } from './kit/fragment.js';
export type { Kit } from './kit/kit.js';
export { constrain } from './model/constrain.js';
export type { Decision } from './model/decision.js';
export type { JSONSchema, JSONType, Kind, Subschema } from './model/json-schema.js';
export { both, demandsNothing, rulesOf } from './model/nodes.js';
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
export { addLoss, isNamed, lossesOf, withLosses } from './model/tags.js';
export { omit, someNode, transform } from './model/walk.js';
export { type IsoOptions, isoRule } from './regex/iso.js';
export { escapeRegex, translateRegex } from './regex/pattern.js';
export type { Adapter, Validate, ValidationResult } from './validation/adapter.js';
