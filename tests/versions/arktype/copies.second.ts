import { toJSONSchema } from '@samewise/arktype';
import { type } from 'arktype';
import * as oldest from 'arktype-2.1.0';
import * as older from 'arktype-2.2.10';
import * as exact from 'arktype-3.0.4';
import { describe, expect, test } from 'vitest';
import { expectConformance } from './catalogue.js';
import { testHandlers } from './handlers.js';

describe.each([
  ['2.1.0', oldest],
  ['2.2.10', older],
  ['3.0.4', exact],
])('a second copy of ArkType %s', (_, ark) => testHandlers(ark.type));

test('the catalogue holds on a second copy', async () => {
  await expectConformance('2.2.10', older, 0);
});

test("a definition does not name another copy's type that has the same id", () => {
  const types = (ark, key) => Array.from({ length: 3000 }, (_, n) => ark({ [key + n]: 'string' }));
  const ours = new Map(types(type, 'a').map((each) => [each.id, each]));
  const theirs = types(exact.type, 'b').find(({ id }) => ours.has(id));
  const schema = toJSONSchema(theirs.array(), { definitions: { Ours: ours.get(theirs.id) } });
  expect(schema.items).toMatchObject({ type: 'object' });
});
