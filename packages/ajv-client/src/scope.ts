import { _, type KeywordCxt, Name } from 'ajv';
import { callees } from './callees.js';

// What generated code has in its scope. Written out, it finds `callees` as `operations`.

/** Ajv's names for the error list and its length. */
export const ERRORS: Name = new Name('vErrors');
export const ERROR_COUNT: Name = new Name('errors');

/** The name of a member of `callees`. */
export function callee({ gen }: KeywordCxt, member: keyof typeof callees): Name {
  return gen.scopeValue('func', { ref: callees[member], code: _`operations[${member}]` });
}
