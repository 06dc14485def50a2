import { iso as arkIso } from '@samewise/arktype';
import { procedure } from '@samewise/core';
import { IsIso } from '@samewise/dto';
import { createApi, get } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { iso as valibotIso } from '@samewise/valibot';
import { iso as zodIso } from '@samewise/zod';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const warnings = () => vi.mocked(console.warn).mock.calls.flat();

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => vi.restoreAllMocks());

test.each([createApi, deriveTools])('%o warns of each member that is no handler', (create) => {
  const list = procedure({ route: 'GET /', handle() {} });
  create({ modules: { users: { list, forgotten: () => 1, settings: { size: 1 } } } });
  expect(warnings()).toEqual([
    expect.stringContaining('users.forgotten is a function, not a handler'),
    expect.stringContaining('users.settings is a plain object, not a handler'),
  ]);
});

test("a controller's own fields and helpers are no cause for a warning", () => {
  class Users {
    store = new Map();
    helper() {}
    @get() list() {}
  }
  deriveTools({ modules: createApi({ modules: { Users } }).modules });
  expect(warnings()).toEqual([]);
});

test.each([
  ['Zod', zodIso],
  ['Valibot', valibotIso],
  ['ArkType', arkIso],
  ['class-validator', IsIso],
])("%s's iso warns of an unknown option, and of no other", (_, iso) => {
  iso({ date: true, time: true, seconds: true, milliseconds: true, timezone: true, message: 'a' });
  iso({ timeZone: true });
  expect(warnings()).toEqual([expect.stringContaining('"timeZone" is no option of iso')]);
});
