export {
  addGlobalDefs,
  explainJSONSchema,
  getGlobalDefs,
  toJSONSchema,
  toJSONSchemaDefs,
} from './converter.js';
export { dateSchema } from './date-schema.js';
export { iso } from './iso.js';
export { mergeStrict } from './merge-strict.js';
export { withDefault } from './with-default.js';
export { withValibot } from './with-valibot.js';
