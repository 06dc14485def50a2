import { type Type, type } from 'arktype';
import { toJSONSchema } from 'samewise/arktype';
import { type Library, type Model, mapProperties } from '../model.js';

export const library: Library<Type> = {
  build,
  validators: {
    ArkType: (schema) => (value) => {
      const result = schema(value);
      // ArkType finds its issues only when they are read.
      return !(result instanceof type.errors && result.summary);
    },
  },
  converters: {
    'ArkType, stock': (schema) => schema.toJsonSchema(),
    'ArkType, Samewise': (schema) => toJSONSchema(schema, { purpose: 'validate' }),
  },
  programs: {
    ArkType: "import { type } from 'arktype'; export default type({ name: 'string > 0' });",
  },
};

function build(model: Model): Type {
  if (model.type === 'object') return type.raw(mapProperties(model, build));
  if (model.type === 'array') return build(model.items).array();
  if (model.type === 'string') return type.string.atLeastLength(model.minLength);
  return model.type === 'number' ? type.number.atLeast(model.minimum) : type.boolean;
}
