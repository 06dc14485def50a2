import { revivers } from '@samewise/core/internal';
import { NOT_A_BIGINT, NOT_A_DATE } from '../messages.js';
import type { RunCheck } from './table.js';

/** Prepares `x-native`: the value must be one that the server can revive. */
export function createNativeCheck(native: string): RunCheck {
  if (native === 'file') return (value) => (value instanceof Blob ? undefined : 'Must be a file');
  const [revive, message] =
    native === 'date' ? [revivers.date, NOT_A_DATE] : [revivers.bigint, NOT_A_BIGINT];
  return (value) =>
    typeof value === 'string' && revive(value) === undefined ? message : undefined;
}
