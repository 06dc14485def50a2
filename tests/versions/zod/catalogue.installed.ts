import { test } from 'vitest';
import * as z from 'zod/v4';
import * as mini from 'zod/v4-mini';
import { createSubject } from '../../../conformance/libraries/zod/subject.js';
import { worded } from '../../../conformance/libraries/zod/worded.js';
import { expectConformance, locked, lockedMini, PROMISES } from './catalogue.js';

// A message changes no verdict, so one run of worded schemas serves every property.
test('the adapter agrees with the installed Zod 4', async () => {
  const version = process.env.OLDER_VERSION;
  const subject = worded(createSubject(z, mini), true);
  // Zod 4.5 overflows its own stack on a schema that has no end.
  const isParsed = ({ source }) =>
    !(version.startsWith('4.5.') && source.includes('function make'));
  const properties = [...PROMISES, 'output', 'document-loss-listed', 'issue-paths'];
  // On 4.0.6 the client names each option that may be blamed, so its first message may be another.
  if (version !== '4.0.6') properties.push('messages');
  await expectConformance(
    { ...subject, catalogue: subject.catalogue.filter(isParsed) },
    properties,
    20,
  );
});

test.runIf(process.env.OLDER_VERSION === '4.0.0')(
  'the promises hold for a newer Zod than the installed one',
  () => expectConformance(createSubject(locked, lockedMini, false), PROMISES, 20),
);
