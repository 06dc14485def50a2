import { expect, test } from 'vitest';
import { fieldErrors, HttpException } from './index.js';

const refusal = (issues) => Object.assign(new HttpException(400, 'Invalid'), { issues });

test('each field has its first message, under its dotted path', () => {
  const error = refusal([
    { in: 'query', path: ['page'], message: 'Too low' },
    { in: 'body', path: ['items', 0, 'price'], message: 'First' },
    { in: 'body', path: ['items', 0, 'price'], message: 'Second' },
    { in: 'body', path: [], message: 'Whole' },
  ]);
  expect(fieldErrors(error)).toEqual({ page: 'Too low', 'items.0.price': 'First', '': 'Whole' });
  expect(fieldErrors(error, 'query')).toEqual({ page: 'Too low' });
});

test('a field may have any name', () => {
  const names = ['__proto__', 'constructor'];
  const error = refusal(names.map((name) => ({ in: 'body', path: [name], message: name })));
  expect(Object.entries(fieldErrors(error))).toEqual(names.map((name) => [name, name]));
});

test.each([null, new Error('Other'), refusal([]), refusal(['of another shape', null])])(
  '%o has no field errors',
  (error) => expect(fieldErrors(error)).toEqual({}),
);
