import { createWrapper } from 'samewise';
import { createConverter } from 'samewise/schema';
import { library } from './library.js';
import { validate } from './validate.js';

export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  draft,
} = createConverter(library);

/** Wraps a handler with Yup schemas. As in Yup, a value is cast unless its schema is strict. */
export const withYup = createWrapper({
  owns: library.owns,
  compile: (schema) => (value) => validate(schema, value),
  draft,
});

export { file } from './internals.js';
