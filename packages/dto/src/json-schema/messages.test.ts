import { createAjvValidator } from '@samewise/ajv-client';
import { explainJSONSchema, IsIso, PartialType, PickType, toStandardSchema } from '@samewise/dto';
import { Expose } from 'class-transformer';
import * as v from 'class-validator';
import { expect, test, vi } from 'vitest';

const messagesOf = ({ issues }) =>
  issues.map(({ path, message }) => `${path.join('.')}: ${message}`);

async function onClient(dto, body, options) {
  const { schema } = explainJSONSchema(dto, { purpose: 'validate', ...options });
  return messagesOf(await createAjvValidator()({ body }, { body: schema }).catch((error) => error));
}

/** What both sides say, which must be the same. */
async function onBoth(dto, body, options) {
  const server = messagesOf(await toStandardSchema(dto, options)['~standard'].validate(body));
  expect(await onClient(dto, body, options)).toEqual(server);
  return server;
}

class Account {
  @v.IsDefined({ message: 'Fehlt' })
  @v.Matches(/[A-Z]/, { message: 'Ein Großbuchstabe fehlt' })
  @v.MinLength(3, { message: '$target.$property: mindestens $constraint1' })
  name: string;
}
const [SHORT, LOWER] = ['name: Account.name: mindestens 3', 'name: Ein Großbuchstabe fehlt'];

test.each([
  ['Ab', [SHORT]],
  ['abc', [LOWER]],
  ['a', [SHORT, LOWER]],
  [1, [SHORT, LOWER]],
  [null, ['name: Fehlt', SHORT, LOWER]],
  [undefined, ['name: Fehlt', SHORT, LOWER]],
])('%j gets the message of each rule that it fails, in their order', async (name, expected) => {
  expect(await onBoth(Account, { name })).toEqual(expected);
});

test.each([
  ['abc', LOWER],
  ['a', SHORT],
  [1, SHORT],
  [null, 'name: Fehlt'],
  [undefined, 'name: Fehlt'],
])('under stopAtFirstError, %j gets one message', async (name, expected) => {
  const options = { validatorOptions: { stopAtFirstError: true } };
  expect(await onBoth(Account, { name }, options)).toEqual([expected]);
});

test('a subclass and a mapped type have the messages, with their own name', async () => {
  class Admin extends Account {}
  class Patch extends PartialType(PickType(Admin, ['name'])) {}
  expect(await onBoth(Admin, { name: 'Ab' })).toEqual(['name: Admin.name: mindestens 3']);
  expect(await onBoth(Patch, { name: 'Ab' })).toEqual(['name: Patch.name: mindestens 3']);
});

test('a message with each stands at the item, under the name on the wire', async () => {
  class Post {
    @Expose({ name: 'tag_ids' }) @v.IsInt({ each: true, message: '$property?' }) tagIds: number[];
  }
  expect(await onBoth(Post, { tag_ids: [1, 'a'] })).toEqual(['tag_ids.1: tagIds?']);
  expect(await onBoth(Post, {})).toEqual(['tag_ids: tagIds?']);
});

test('a function, and a message that quotes the value, are left to the server', async () => {
  const message = vi.fn(() => 'Nein');
  class Pair {
    @v.IsInt({ message }) a: number;
    @v.IsInt({ message: '$value? Nein' }) b: number;
  }
  expect(await onClient(Pair, { a: 'x', b: 'x' })).toEqual([
    'a: Must be a whole number',
    'b: Must be a whole number',
  ]);
  expect(message).not.toHaveBeenCalled();
});

test('@IsIso takes a message in either of its options', async () => {
  class Stay {
    @IsIso({ message: 'Von?' }) from: string;
    @IsIso({}, { message: 'Bis?' }) to: string;
  }
  expect(await onBoth(Stay, { from: 'x', to: 'x' })).toEqual(['from: Von?', 'to: Bis?']);
});
