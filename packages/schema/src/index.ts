export type { Check, Step } from './checks/index.js';
export { type Converter, createConverter } from './convert/converter.js';
export type { Library } from './convert/library.js';
export type { Fragment } from './kit/fragment.js';
export type { Kit } from './kit/kit.js';
export { constrain } from './model/constrain.js';
export type { JSONSchema, Subschema } from './model/json-schema.js';
export type { ConversionOptions, Loss, Mode } from './model/options.js';
export type { Adapter } from './validation/adapter.js';
