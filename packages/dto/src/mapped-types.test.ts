import {
  IntersectionType,
  OmitType,
  PartialType,
  PickType,
  toJSONSchema,
  toStandardSchema,
} from '@samewise/dto';
import { Expose, plainToInstance, Transform, Type } from 'class-transformer';
import {
  IsInt,
  IsOptional,
  IsString,
  MinLength,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { JSONSchema } from 'class-validator-jsonschema';
import { expect, test } from 'vitest';

class Address {
  @IsString() city: string;
}
class Entity {
  @Transform(({ value }) => `${value}b`)
  @Transform(({ value }) => `${value}a`)
  @IsString()
  id: string;
}
class User extends Entity {
  @JSONSchema({ description: 'In full' }) @Expose({ name: 'full_name' }) @MinLength(2) name: string;
  @IsInt() age = 18;
  @ValidateNested() @Type(() => Address) address?: Address;
  get initial() {
    return this.name[0];
  }
}

const parse = (Dto, value, options) => toStandardSchema(Dto, options)['~standard'].validate(value);
const failing = (...args) => parse(...args).issues?.map(({ path }) => path.join('.')) ?? [];

test('PickType keeps the rules, names, types and defaults of its properties', () => {
  class Picked extends PickType(User, ['name', 'age', 'address']) {}
  const { value } = parse(Picked, { id: 'x', full_name: 'Ann', address: { city: 'Ulm' } });
  expect(value).toStrictEqual(
    Object.assign(new Picked(), {
      name: 'Ann',
      address: plainToInstance(Address, { city: 'Ulm' }),
    }),
  );
  expect(value.age).toBe(18);
  expect(failing(Picked, { full_name: 'A', address: {} })).toEqual(['full_name', 'address.city']);
  expect(toJSONSchema(Picked).properties.full_name.description).toBe('In full');
});

test('OmitType keeps inherited transforms in order, and getters', () => {
  const given = { id: '', full_name: 'Ann', age: 'a' };
  const { value } = parse(OmitType(User, ['age']), given);
  expect({ ...value }).toEqual({ id: plainToInstance(User, given).id, name: 'Ann' });
  expect(value.initial).toBe('A');
});

test('PartialType requires nothing, here or in class-validator itself', () => {
  class Patch extends PartialType(User) {}
  expect(validateSync(new Patch())).toEqual([]);
  expect(failing(Patch, { age: null, full_name: 'A' })).toEqual(['full_name']);
  expect(toJSONSchema(Patch).required).toBeUndefined();
  expect(toJSONSchema(User).required).toEqual(['full_name', 'id']);
});

test('PartialType can refuse null, and stays exact', () => {
  const Patch = PartialType(Address, { skipNullProperties: false });
  expect([failing(Patch, {}), failing(Patch, { city: null })]).toEqual([[], ['city']]);
  expect(toJSONSchema(Patch, { purpose: 'validate', errorMode: 'throw' }).properties).toEqual({
    city: { type: 'string' },
  });
});

test('PartialType opens no property to a group that does not declare it', () => {
  class Account {
    @IsString({ groups: ['admin'] }) role: string;
    @IsString({ groups: ['user'] }) name: string;
  }
  const options = { validatorOptions: { groups: ['user'] } };
  expect({ ...parse(PartialType(Account), { role: 'root' }, options).value }).toEqual({});
});

test('IntersectionType demands what any of its classes does', () => {
  class Optional {
    @IsOptional() @MinLength(2) city?: string;
    @IsOptional() @IsInt() floor?: number;
  }
  const Both = IntersectionType(Address, Optional);
  expect(
    [{ city: 'Ulm' }, {}, { city: 'U', floor: 'a' }].map((value) => [
      ...new Set(failing(Both, value)),
    ]),
  ).toEqual([[], ['city'], ['city', 'floor']]);
});

test('a value that is no class is refused', () => {
  expect(() => PartialType(undefined)).toThrow('PartialType takes a class, not undefined.');
});
