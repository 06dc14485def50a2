import { createAjvValidator } from '@samewise/ajv-client';
import { HttpException } from '@samewise/core';
import { createDtoValidator, withDto } from '@samewise/dto';
import { Transform, Type } from 'class-transformer';
import { IsInt, IsOptional, IsPhoneNumber, ValidateNested } from 'class-validator';
import { expect, test, vi } from 'vitest';

class Contact {
  @Transform(({ value }) => value.trim()) @IsOptional() @IsPhoneNumber() phone?: string;
}
class Customer {
  @ValidateNested() @Type(() => Contact) contact: Contact;
}
class Page {
  @IsInt() page: number;
}

const schemas = withDto({ body: Customer, query: Page, handle() {} }).jsonSchemas({
  purpose: 'validate',
});
const customer = (phone) =>
  Object.assign(new Customer(), { contact: Object.assign(new Contact(), { phone }) });
const errorOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

test('an instance is held to a rule that JSON Schema loses', async () => {
  const error = await errorOf(createDtoValidator()({ body: customer('1') }, schemas));
  expect(error).toBeInstanceOf(HttpException);
  expect(error).toMatchObject({
    statusCode: 0,
    issues: [
      { in: 'body', path: ['contact', 'phone'], message: 'phone must be a valid phone number' },
    ],
  });
});

test('it judges what the server will get, and leaves the instance alone', async () => {
  const body = Object.assign(customer(' +49 30 123456 '), { extra: 1 });
  await createDtoValidator()({ body }, schemas);
  await createDtoValidator()({ body: customer(undefined) }, schemas);
  expect(body).toEqual({ contact: { phone: ' +49 30 123456 ' }, extra: 1 });
});

test('a list of instances is reported by index', async () => {
  const { issues } = await errorOf(createDtoValidator()({ body: [customer(), customer('1')] }, {}));
  expect(issues.map(({ path }) => path)).toEqual([[1, 'contact', 'phone']]);
});

test('plain objects and FormData go to the fallback, or else to the server', async () => {
  const input = { query: { page: 'a' }, body: new FormData() };
  const fallback = vi.fn();
  await createDtoValidator({ fallback })(input, schemas);
  expect(fallback).toHaveBeenCalledExactlyOnceWith(input, schemas);
  await expect(createDtoValidator()(input, schemas)).resolves.toBeUndefined();
});

test('one exception lists the issues of both validators', async () => {
  const validate = createDtoValidator({ fallback: createAjvValidator() });
  const { issues } = await errorOf(
    validate({ query: { page: 'a' }, body: customer('1') }, schemas),
  );
  expect(issues.map((issue) => [issue.in, ...issue.path])).toEqual([
    ['query', 'page'],
    ['body', 'contact', 'phone'],
  ]);
});

test('it takes the options of the libraries', async () => {
  const validate = createDtoValidator({ validatorOptions: { skipMissingProperties: true } });
  await expect(validate({ query: new Page() }, {})).resolves.toBeUndefined();
  await expect(createDtoValidator()({ query: new Page() }, {})).rejects.toThrow(
    'page must be an integer',
  );
});
