import { test } from 'vitest';
import { createSubject } from '../../../conformance/libraries/zod/subject.js';
import { expectConformance, PROMISES } from './catalogue.js';
import { copyOf } from './copies.js';

test.each(['4.0.0', '4.3.6', '4.6.0'])(
  'the promises hold for a second copy of Zod, at %s',
  async (version) => {
    const { z, mini } = await copyOf(version);
    await expectConformance(createSubject(z, mini, true), [...PROMISES, 'http'], 30);
  },
);
