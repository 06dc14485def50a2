import type { Check, JSONSchema, Kit, Step } from '@samewise/schema';
import { expectTypeOf } from 'vitest';
import { CHECKS } from './checks.js';
import { STEPS } from './steps.js';
import type { RunCheck, RunStep, Table } from './table.js';

// The tables have a row for each name, and no other.
expectTypeOf<keyof typeof CHECKS>().toEqualTypeOf<Check['name']>();
expectTypeOf<keyof typeof STEPS>().toEqualTypeOf<Step['name']>();

type Checks = Table<Check, RunCheck>;
const { luhn, ...withoutLuhn } = CHECKS;
// @ts-expect-error A row is missing.
withoutLuhn satisfies Checks;
// @ts-expect-error A row is extra.
({ ...CHECKS, lunh: luhn }) satisfies Checks;
// @ts-expect-error The row has no such argument.
({ ...CHECKS, url: (row) => () => row.protocol }) satisfies Checks;
// @ts-expect-error The argument is a string.
({ ...STEPS, changeCase: (row) => () => row.separator.toFixed() }) satisfies Table<Step, RunStep>;

// An adapter gives only what a client can run, as JSON.
declare const kit: Kit<unknown>;
kit.exactly('min', { name: 'bigintRange', min: '1' });
kit.step({ name: 'normalize', form: 'NFC' }, 'string', {});
// @ts-expect-error The name is misspelt.
kit.exactly('min', { name: 'bigIntRange', min: '1' });
// @ts-expect-error A bigint is not JSON.
kit.exactly('min', { name: 'bigintRange', min: 1n });
// @ts-expect-error The divisor is missing.
kit.exactly('step', { name: 'exactMultipleOf' });
// @ts-expect-error The argument is another check's.
kit.exactly('url', { name: 'url', divisor: 1 });
// @ts-expect-error A step is no check.
kit.exactly('trim', { name: 'trim' });
// @ts-expect-error A check is no step.
kit.step({ name: 'luhn' }, 'string', {});

// A stored schema compiles, though its names are widened or newer than this release.
const stored = {
  'x-checks': [{ name: 'newer', limit: 1 }],
  'x-after': { steps: [{ name: 'trim' }], schema: {} },
};
const schema: JSONSchema = stored;
expectTypeOf(schema['x-checks']?.[0]?.limit).toBeUnknown();
expectTypeOf<{ 'x-checks': Check[] }>().toExtend<JSONSchema>();
