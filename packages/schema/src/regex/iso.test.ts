import { expect, test } from 'vitest';
import { isoRule } from './iso.js';
import { addPattern } from './pattern.js';

test('a date has the month lengths and leap years of the calendar', () => {
  const { regex } = isoRule({ time: false });
  const pad = (number, length) => String(number).padStart(length, '0');
  const wrong = [];
  for (let year = 0; year <= 2400; year += year % 100 < 30 ? 1 : 10) {
    for (let month = 0; month <= 13; month++) {
      for (const day of [0, 1, 28, 29, 30, 31, 32]) {
        const text = `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
        if (regex.test(text) !== (new Date(text).toJSON()?.startsWith(text) ?? false))
          wrong.push(text);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test.each([
  [
    {},
    ['T12:24', 'T12:24Z', 'T12:24:59.123-05:30'],
    ['', 'T24:00', 'T12:24.123', 'T12:24:60', 'T12:24+5'],
  ],
  [{ seconds: true }, ['T12:24:00'], ['T12:24']],
  [{ seconds: false }, ['T12:24Z'], ['T12:24:00']],
  [{ milliseconds: true }, ['T12:24:00.000'], ['T12:24', 'T12:24:00']],
  [{ milliseconds: false }, ['T12:24:00'], ['T12:24:00.000']],
  [{ timezone: true }, ['T12:24+01:00'], ['T12:24']],
  [{ timezone: false }, ['T12:24'], ['T12:24Z']],
])('the time follows %j', (options, valid, invalid) => {
  const { regex } = isoRule(options);
  expect([...valid, ...invalid].filter((time) => regex.test(`2024-02-29${time}`))).toEqual(valid);
});

test('with no date, the T is optional', () => {
  const { regex } = isoRule({ date: false });
  expect(['12:24', 'T12:24', '2024-02-29T12:24'].map((text) => regex.test(text))).toEqual([
    true,
    true,
    false,
  ]);
});

test.each([
  [{ time: false }, 'date'],
  [{ seconds: true, timezone: true }, 'date-time'],
  [{ seconds: true }, undefined],
])('a document of %j has the format %s', (options, format) => {
  expect(addPattern({}, isoRule(options).regex, 'document').format).toBe(format);
});

test('options that contradict each other are refused', () => {
  expect(() => isoRule({ date: false, time: false })).toThrow('a date or a time');
  expect(() => isoRule({ seconds: false, milliseconds: true })).toThrow('without seconds');
});
