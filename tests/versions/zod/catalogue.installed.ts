import { test } from 'vitest';
import * as z from 'zod/v4';
import * as mini from 'zod/v4-mini';
import { createSubject } from '../../../conformance/libraries/zod/subject.js';
import { worded } from '../../../conformance/libraries/zod/worded.js';
import { expectConformance, locked, lockedMini, PROMISES } from './catalogue.js';

// A message changes no verdict, so one run of worded schemas serves every property.
test('the adapter agrees with the installed Zod 4', async () => {
  const properties = [...PROMISES, 'output', 'document-loss-listed', 'issue-paths', 'messages'];
  await expectConformance(worded(createSubject(z, mini), true), properties, 20);
});

test.runIf(process.env.OLDER_VERSION === '4.0.0')(
  'the promises hold for a newer Zod than the installed one',
  () => expectConformance(createSubject(locked, lockedMini, false), PROMISES, 20),
);
