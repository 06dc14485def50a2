import * as v from 'valibot';
import { expect, test } from 'vitest';
import { checkConformance, formatFault } from '../../src/index.js';
import { forShortRun } from '../short-run.js';
import { createSubject, subject } from './index.js';
import { withMessages } from './worded.js';

/** Exports that make no schema and no rule. */
const NOT_RULES =
  /^(?:_|[A-Z]|(?:get|set|delete|is|entriesFrom)[A-Z]|(?:assert|flatten|is|summarize|unwrap|(?:safeP|p)arser?)$)/;

test('the catalogue has every schema and action that Valibot exports', () => {
  // An async twin has the same type, and converts by the same row.
  const exported = Object.entries(v).flatMap(([name, value]) =>
    typeof value === 'function' ? name.replace(/(?:Async|_)$/, '') : [],
  );
  const known = subject.catalogue.map(({ rule }) => rule);
  expect(exported.filter((name) => !known.includes(name) && !NOT_RULES.test(name))).toEqual([]);
});

test('the adapter agrees with Valibot', { timeout: 300_000 }, async () => {
  const { faults } = await checkConformance(forShortRun(subject), { seed: 1, runs: 30 });
  expect(faults.map(formatFault)).toEqual([]);
});

test('the client shows the message of every rule that takes one', {
  timeout: 300_000,
}, async () => {
  const worded = createSubject(withMessages(v));
  // Each schema that this getter builds would get a new message.
  const catalogue = worded.catalogue.filter(({ source }) => !source.includes('v.lazy(make)'));
  const properties = ['converts', 'no-refusal', 'loss-listed', 'messages'] as const;
  const options = { seed: 1, runs: 30, values: 10, properties: [...properties] };
  const { faults } = await checkConformance(forShortRun({ ...worded, catalogue }), options);
  expect(faults.map(formatFault)).toEqual([]);
});
