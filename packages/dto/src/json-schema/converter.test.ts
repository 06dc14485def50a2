import { createAjvValidator } from '@samewise/ajv-client';
import {
  addGlobalDefs,
  explainJSONSchema,
  getGlobalDefs,
  IsIso,
  toJSONSchema,
  toJSONSchemaDefs,
  toStandardSchema,
} from '@samewise/dto';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { JSONSchema } from 'class-validator-jsonschema';
import { expect, test, vi } from 'vitest';

class Address {
  @v.IsString() city: string;
}
const ADDRESS = { type: 'object', properties: { city: { type: 'string' } }, required: ['city'] };

@JSONSchema({ description: 'A customer' })
class User {
  @JSONSchema({ example: 'a@example.com', deprecated: true, maxLength: 20 })
  @v.IsEmail()
  email: string;
  @Expose({ name: 'nick_name' }) @v.IsOptional() @v.Length(2, 9) nickName?: string;
  @Type(() => Number) @v.IsInt() @v.Min(0) age = 18;
  @v.IsIn(['a', 'b'], { each: true }) tags: string[];
  @Exclude({ toPlainOnly: true }) @v.IsString() password: string;
  @v.IsDefined() @v.ValidateNested() @Type(() => Address) address: Address;
}

test('a document is the clean form that a caller should send', () => {
  expect(explainJSONSchema(User)).toEqual({
    losses: [
      { path: ['email'], rule: 'isEmail', message: 'A format only names it.', approximate: true },
      {
        path: ['nick_name'],
        rule: 'isLength',
        message: 'A variation selector does not count.',
        approximate: true,
      },
    ],
    schema: {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      description: 'A customer',
      type: 'object',
      properties: {
        email: {
          type: 'string',
          format: 'email',
          maxLength: 20,
          deprecated: true,
          examples: ['a@example.com'],
        },
        nick_name: { type: ['string', 'null'], minLength: 2, maxLength: 9 },
        age: { type: 'integer', minimum: 0, default: 18 },
        tags: { type: 'array', items: { type: 'string', enum: ['a', 'b'] } },
        password: { type: 'string' },
        address: { $ref: '#/$defs/Address' },
      },
      required: ['email', 'tags', 'password', 'address'],
      $defs: { Address: ADDRESS },
    },
  });
});

test('an output requires defaults, and lacks excluded properties', () => {
  const { properties, required, additionalProperties } = toJSONSchema(User, { typeMode: 'output' });
  expect(Object.keys(properties)).toEqual(['email', 'nick_name', 'age', 'tags', 'address']);
  expect([required, additionalProperties]).toEqual([['email', 'age', 'tags', 'address'], false]);
});

test('to validate, @JSONSchema gives words but no rules', () => {
  const { email } = toJSONSchema(User, { purpose: 'validate' }).properties;
  expect(email).toMatchObject({ deprecated: true, examples: ['a@example.com'] });
  expect(email).not.toHaveProperty('maxLength');
});

test('a function in @JSONSchema gets the schema of the rules', () => {
  class Note {
    @JSONSchema((schema) => ({ ...schema, title: `A ${schema.type}` })) @v.IsString() text: string;
  }
  expect(toJSONSchema(Note).properties.text).toEqual({ type: 'string', title: 'A string' });
});

test('each target has its own form', () => {
  expect(toJSONSchema(User, { target: 'draft-07' }).definitions).toEqual({ Address: ADDRESS });
  expect(toJSONSchema(User, { target: 'openapi-3.0' }).properties.nick_name).toMatchObject({
    type: 'string',
    nullable: true,
  });
});

test('a recursive class refers to itself', () => {
  class Tree {
    @v.ValidateNested({ each: true }) @Type(() => Tree) children: Tree[];
  }
  expect(toJSONSchema(Tree).properties.children).toEqual({ type: 'array', items: { $ref: '#' } });
  expect(toJSONSchema([Tree])).toMatchObject({
    items: { $ref: '#/$defs/Tree' },
    $defs: { Tree: { type: 'object' } },
  });
});

test('a discriminated union lists its subtypes, each with its tag', () => {
  class Home {
    @v.ValidateNested()
    @Type(() => Object, {
      discriminator: { property: 'kind', subTypes: [{ name: 'flat', value: Address }] },
    })
    place: Address;
  }
  const { properties, $defs } = toJSONSchema(Home);
  expect(properties.place).toEqual({ anyOf: [{ $ref: '#/$defs/Address' }] });
  expect($defs.Address).toMatchObject({
    properties: { kind: { const: 'flat' } },
    required: ['city', 'kind'],
  });
});

test('a redeclared property shows the rules that really run', () => {
  class A {
    @v.IsOptional() @v.IsString() @v.MinLength(5) name?: string;
  }
  class B extends A {
    @v.IsInt() id: number;
  }
  class C extends B {
    @v.MaxLength(2) name?: string;
  }
  expect(toJSONSchema(C).properties).toEqual({
    name: { type: ['string', 'null'], maxLength: 2 },
    id: { type: 'integer' },
  });
  expect(v.validateSync(Object.assign(new C(), { id: 1, name: 'a' }))).toEqual([]);
});

test('two classes with one name stay distinct, and a title outlives a minifier', () => {
  const named = (decorator, title) => {
    class e {}
    decorator(e.prototype, 'value');
    JSONSchema({ title })(e);
    return e;
  };
  const types = [named(v.IsInt()), named(v.IsString()), named(v.IsBoolean(), 'Flag')];
  class All {
    @v.ValidateNested() @Type(() => types[0]) a: object;
    @v.ValidateNested() @Type(() => types[1]) b: object;
    @v.ValidateNested() @Type(() => types[2]) c: object;
  }
  const found = Object.entries(toJSONSchema(All).$defs).map(([name, { properties }]) => [
    name,
    properties.value.type,
  ]);
  expect(found).toEqual([
    ['e', 'integer'],
    ['e_2', 'string'],
    ['Flag', 'boolean'],
  ]);
});

test("the user's code is a loss at its path, and errorMode acts on it", () => {
  class Inner {
    @Transform(({ value }) => value) @v.IsString() text: string;
  }
  class Outer {
    @v.IsArray() @v.ValidateNested() @Type(() => Inner) list: Inner[];
  }
  expect(explainJSONSchema(Outer).losses).toMatchObject([
    { path: ['list', '*', 'text'], rule: 'Transform' },
  ]);
  expect(() => toJSONSchema(Outer, { errorMode: 'throw' })).toThrow('list.*.text');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  toJSONSchema(Outer, { errorMode: 'warn' });
  expect(warn).toHaveBeenCalledOnce();
  warn.mockRestore();
});

test('@ValidateNested alone converts, and its key may be missing', () => {
  class Loose {
    @v.ValidateNested() inner: object;
  }
  const { schema, losses } = explainJSONSchema(Loose, { purpose: 'validate' });
  expect(schema.required).toBeUndefined();
  expect(losses).toMatchObject([{ path: ['inner'], rule: 'ValidateNested' }]);
});

test('groups choose the properties', () => {
  class Account {
    @v.IsInt({ groups: ['update'] }) id: number;
    @v.IsString({ always: true }) name: string;
  }
  expect(toJSONSchema(Account, { validatorOptions: { groups: ['create'] } }).required).toEqual([
    'name',
  ]);
});

test('definitions rename classes, and the overrides get each class', () => {
  expect(toJSONSchema(User, { definitions: { Place: Address } }).$defs).toEqual({ Place: ADDRESS });
  const overrideSchema = ({ schema }) => (schema === Address ? { type: 'string' } : undefined);
  expect(toJSONSchema(User, { overrideSchema }).$defs).toEqual({ Address: { type: 'string' } });
  const overrideRef = ({ referenceId }) => `#/components/schemas/${referenceId}`;
  const components = toJSONSchemaDefs({ Customer: User, Place: Address }, { overrideRef });
  expect(Object.keys(components)).toEqual(['Customer', 'Place']);
  expect(components.Customer.properties.address).toEqual({ $ref: '#/components/schemas/Place' });
});

test('a global definition names a class in every conversion', () => {
  class Tag {
    @v.IsString() label: string;
  }
  addGlobalDefs({ Label: Tag });
  expect(getGlobalDefs()).toEqual({ Label: Tag });
  expect(toJSONSchema([Tag]).items).toEqual({ $ref: '#/$defs/Label' });
  expect(() => addGlobalDefs({ Bad: {} })).toThrow('is no schema');
});

test('@IsIso is one pattern, with a message that shows the form', () => {
  class Event {
    @IsIso({ time: false }) day: string;
    @IsIso({ message: 'When?' }, { each: true }) times: string[];
  }
  const { issues } = toStandardSchema(Event)['~standard'].validate({
    day: '2023-02-29',
    times: ['a'],
  });
  expect(issues).toEqual([
    { path: ['day'], message: 'Must be an ISO date: yyyy-mm-dd' },
    { path: ['times', 0], message: 'When?' },
  ]);
  expect(
    Object.keys(toJSONSchema(Event, { purpose: 'validate', errorMode: 'throw' }).properties.day),
  ).toEqual(['type', 'pattern', 'x-format']);
});

test("a looser rule of the user's with the name of a built-in one does not get its pattern", () => {
  const validator = {
    validate: (value) => typeof value === 'string' && /^[a-z ]+$/i.test(value),
    defaultMessage: () => '$property must be letters',
  };
  class Person {
    @v.ValidateBy({ name: 'isAlpha', validator }) name: string;
  }
  const { schema, losses } = explainJSONSchema(Person, { purpose: 'validate' });
  expect([schema.properties.name, losses.length]).toEqual([{ type: 'string' }, 1]);
});

test('a bad email gets one message, fit for a form', async () => {
  class Signup {
    @v.IsEmail() email: string;
  }
  const body = toJSONSchema(Signup, { purpose: 'validate' });
  await expect(createAjvValidator()({ body: { email: 'a' } }, { body })).rejects.toMatchObject({
    issues: [{ path: ['email'], message: 'Must be a valid email address' }],
  });
});

test('null stands for no value under @IsOptional, but not where it is a value', () => {
  class Patch {
    @v.IsOptional() @v.IsString() name?: string;
    @v.ValidateIf((_, value) => value !== null) @v.IsString() note: string | null;
  }
  const { name, note } = toJSONSchema(Patch, { purpose: 'validate' }).properties;
  expect(name).toEqual({ type: ['string', 'null'], 'x-null-is-absent': true });
  expect(note).toEqual({ type: ['string', 'null'] });
});
