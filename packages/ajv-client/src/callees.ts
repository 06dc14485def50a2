import { createNativeCheck } from './checks/native.js';
import { createCheck, createSteps, FAILED } from './checks/prepare.js';
import { isEqual } from './equality.js';
import { countErrors } from './error-count.js';
import { pathSegment } from './paths.js';
import { passesReference } from './references.js';
import { hasRepeat } from './repeats.js';

/**
 * All that generated validators call, which they know as `operations`. Stored ones do too, so
 * nothing here is ever renamed or removed.
 */
export const callees = {
  createCheck,
  createSteps,
  createNativeCheck,
  FAILED,
  passesReference,
  countErrors,
  pathSegment,
  hasRepeat,
  isEqual,
};
