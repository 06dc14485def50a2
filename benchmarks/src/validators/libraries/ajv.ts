import { Ajv } from 'ajv';
import { type Library, type Model, mapProperties } from '../model.js';

export const library: Library<object> = {
  build,
  validators: { Ajv: (schema) => new Ajv({ allErrors: true }).compile(schema) },
  converters: {},
  programs: {
    Ajv: `import { Ajv } from 'ajv';
      export default new Ajv().compile({ type: 'object', properties: { name: { type: 'string' } } });`,
  },
};

function build(model: Model): object {
  if (model.type === 'array') return { ...model, items: build(model.items) };
  if (model.type !== 'object') return model;
  return {
    ...model,
    properties: mapProperties(model, build),
    required: Object.keys(model.properties),
  };
}
