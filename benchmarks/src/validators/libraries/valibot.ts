import { toJsonSchema } from '@valibot/to-json-schema';
import { toJSONSchema } from 'samewise/valibot';
import * as v from 'valibot';
import { type Library, type Model, mapProperties } from '../model.js';

export const library: Library<v.GenericSchema> = {
  build,
  validators: { Valibot: (schema) => (value) => v.safeParse(schema, value).success },
  converters: {
    'Valibot, stock': (schema) => toJsonSchema(schema),
    'Valibot, Samewise': (schema) => toJSONSchema(schema, { purpose: 'validate' }),
  },
  programs: {
    Valibot: `import * as v from 'valibot';
      export default v.safeParser(v.object({ name: v.pipe(v.string(), v.minLength(1)) }));`,
  },
};

function build(model: Model): v.GenericSchema {
  switch (model.type) {
    case 'string':
      return v.pipe(v.string(), v.minLength(model.minLength));
    case 'number':
      return v.pipe(v.number(), v.minValue(model.minimum));
    case 'boolean':
      return v.boolean();
    case 'array':
      return v.array(build(model.items));
    case 'object':
      return v.object(mapProperties(model, build));
  }
}
