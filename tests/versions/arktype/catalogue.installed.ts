import { iso } from '@samewise/arktype';
import * as ark from 'arktype';
import { test } from 'vitest';
import { expectConformance } from './catalogue.js';

test('the catalogue holds', async () => {
  await expectConformance(process.env.OLDER_VERSION, { ...ark, iso }, 30);
});
