import { addGlobalDefs, explainJSONSchema, getGlobalDefs, iso, withArk } from '@samewise/arktype';
import { type } from 'arktype';
import { type as newest } from 'arktype-3.0.4';
import { describe, expect, test, vi } from 'vitest';
import { testHandlers } from './handlers.js';

const isOlder = process.env.OLDER_VERSION.startsWith('2.');

test('ArkType 2 is warned of once, and is a loss each time', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  for (const schema of [type.string, type({ a: 'number' })]) {
    const rules = explainJSONSchema(schema).losses.map(({ rule }) => rule);
    expect(rules).toEqual(isOlder ? ['version'] : []);
  }
  expect(warn).toHaveBeenCalledTimes(isOlder ? 1 : 0);
  warn.mockRestore();
});

test('iso checks and converts', async () => {
  const body = iso({ time: false, message: 'Pick a day' });
  const handler = withArk({ body, handle() {} });
  await expect(handler.fn({ body: '2023-02-29' })).rejects.toThrow('Pick a day');
  await expect(handler.fn({ body: '2024-02-29' })).resolves.toBeUndefined();
  expect(explainJSONSchema(body).schema.format).toBe('date');
});

test('a definition can be global', () => {
  const Money = type({ cents: 'number.integer' });
  addGlobalDefs({ Money });
  expect(getGlobalDefs().Money).toBe(Money);
  expect(explainJSONSchema(Money.array()).schema.items).toEqual({ $ref: '#/$defs/Money' });
});

describe('the installed version', () => testHandlers(type));

describe('a second copy of ArkType 3', () => {
  testHandlers(newest);

  test('is exact', () => {
    const schema = newest({ a: 'string.trim |> string.url', b: 'string.date.parse' });
    expect(explainJSONSchema(schema, { purpose: 'validate' }).losses).toEqual([]);
  });
});
