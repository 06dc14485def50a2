export {
  addGlobalDefs,
  explainJSONSchema,
  getGlobalDefs,
  toJSONSchema,
  toJSONSchemaDefs,
} from './converter.js';
export { iso } from './iso.js';
export { withZod } from './with-zod.js';
