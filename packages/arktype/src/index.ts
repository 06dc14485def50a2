export {
  addGlobalDefs,
  explainJSONSchema,
  getGlobalDefs,
  toJSONSchema,
  toJSONSchemaDefs,
} from './converter.js';
export { iso } from './iso.js';
export { withArk } from './with-ark.js';
