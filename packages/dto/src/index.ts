export { createDtoValidator, type DtoValidatorOptions } from './create-dto-validator.js';
export type { Dto } from './dto.js';
export { IsIso } from './is-iso.js';
export {
  addGlobalDefs,
  type DtoConversionOptions,
  explainJSONSchema,
  getGlobalDefs,
  toJSONSchema,
  toJSONSchemaDefs,
} from './json-schema/converter.js';
export { IntersectionType, OmitType, PartialType, PickType } from './mapped-types.js';
export type { DtoOptions } from './options.js';
export { type DtoSchema, toStandardSchema } from './to-standard-schema.js';
export { withDto } from './with-dto.js';
