import 'reflect-metadata';
import { plainToInstance, Type } from 'class-transformer';
import * as is from 'class-validator';
import { targetConstructorToSchema } from 'class-validator-jsonschema';
import { toJSONSchema, toStandardSchema } from 'samewise/dto';
import type { Library, Model, ObjectModel } from '../model.js';

type Dto = new () => object;

export const library: Library<Dto> = {
  build,
  validators: {
    'class-validator': (Dto) => (value) =>
      is.validateSync(plainToInstance(Dto, value), { whitelist: true }).length === 0,
    'class-validator, Samewise'(Dto) {
      const { validate } = toStandardSchema(Dto)['~standard'];
      return (value) => (validate(value) as { issues?: unknown }).issues === undefined;
    },
  },
  converters: {
    // It leaves nested classes as references, so it does less.
    'class-validator, stock': (Dto) => targetConstructorToSchema(Dto),
    'class-validator, Samewise': (Dto) => toJSONSchema(Dto, { purpose: 'validate' }),
  },
  programs: {
    'class-validator': `import { plainToInstance } from 'class-transformer';
      import { MinLength, validateSync } from 'class-validator';
      class User {}
      MinLength(1)(User.prototype, 'name');
      export default (value) => validateSync(plainToInstance(User, value));`,
  },
};

function build({ properties }: ObjectModel): Dto {
  class Built {}
  for (const [key, model] of Object.entries(properties)) {
    for (const decorate of decoratorsOf(model)) decorate(Built.prototype, key);
  }
  return Built;
}

function decoratorsOf(model: Model): PropertyDecorator[] {
  if (model.type === 'string') return [is.IsString(), is.MinLength(model.minLength)];
  if (model.type === 'number') return [is.IsNumber(), is.Min(model.minimum)];
  if (model.type === 'boolean') return [is.IsBoolean()];
  const each = model.type === 'array';
  const Nested = build(each ? model.items : model);
  return [each ? is.IsArray() : is.IsObject(), is.ValidateNested({ each }), Type(() => Nested)];
}
