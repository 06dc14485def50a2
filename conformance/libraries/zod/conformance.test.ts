import { expect, test } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import { checkConformance, formatFault } from '../../src/index.js';
import { forShortRun } from '../short-run.js';
import { subject } from './index.js';
import { createSubject } from './subject.js';
import { worded } from './worded.js';

/** Exports that make no schema and no rule. */
const NOT_RULES =
  `clone compile config decode decodeAsync encode encodeAsync flattenError formatError fromJSONSchema
  getDiscriminatedOption getErrorMap input memoizer output parse parseAsync prettifyError registry safeDecode safeDecodeAsync
  safeEncode safeEncodeAsync safeParse safeParseAsync setErrorMap toJSONSchema toZod treeifyError validate validateAsync
  withParser`.split(/\s+/);

test('the catalogue has every schema and rule that Zod and Zod Mini export', () => {
  const functions = (module, lead = '') =>
    Object.keys(module).flatMap((name) =>
      /^[a-z]/.test(name) && typeof module[name] === 'function' ? lead + name : [],
    );
  const exported = [
    functions(z),
    functions(mini),
    functions(z.iso, 'iso.'),
    functions(z.coerce, 'coerce.'),
  ].flat();
  const known = [...subject.catalogue.map(({ rule }) => rule), ...NOT_RULES];
  expect(exported.filter((name) => !known.includes(name))).toEqual([]);
});

test('the adapter agrees with Zod', { timeout: 300_000 }, async () => {
  const { faults } = await checkConformance(forShortRun(subject), { seed: 1, runs: 30 });
  expect(faults.map(formatFault)).toEqual([]);
});

test.each([
  ['each rule', true],
  ['each schema, for its rules too', false],
])('the client shows the message of %s', { timeout: 300_000 }, async (_, wordsChecks) => {
  const twin = forShortRun(worded(createSubject(z, mini), wordsChecks));
  const properties = ['no-refusal', 'loss-listed', 'messages'];
  const { faults } = await checkConformance(twin, { seed: 1, runs: 30, values: 10, properties });
  expect(faults.map(formatFault)).toEqual([]);
});
