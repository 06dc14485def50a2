import { expect, test } from 'vitest';
import { setValue } from './index.js';

test('it sets in place, and makes the objects and lists that are missing', () => {
  const form = { user: { name: 'Ann' }, order: null };
  expect(setValue(form, 'user.age', 3)).toBe(form);
  setValue(form, 'order.items.0.price', 2);
  expect(form).toEqual({ user: { name: 'Ann', age: 3 }, order: { items: [{ price: 2 }] } });
});

test.each(['__proto__', '__proto__.x', 'a.__proto__.x'])('%s is refused untouched', (path) => {
  const form = {};
  expect(() => setValue(form, path, {})).toThrow('"__proto__" is not allowed');
  expect(form).toEqual({});
});

test('an inherited name is an ordinary key', () => {
  const form = setValue(setValue({}, 'constructor.prototype.x', 1), 'toString.x', 1);
  expect(JSON.stringify(form)).toBe('{"constructor":{"prototype":{"x":1}},"toString":{"x":1}}');
  expect([{}.x, {}.toString.x]).toEqual([undefined, undefined]);
});

test('it does not go through a value that is no object', () => {
  expect(() => setValue({ a: '' }, 'a.b', 1)).toThrow('Cannot set "a.b": "a" holds a string.');
  expect(() => setValue({ a: Object }, 'a.prototype.x', 1)).toThrow('holds a function');
});
