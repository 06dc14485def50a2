// What the auth middleware of a handler say of themselves.

import type { HandlerSpec } from '@samewise/core/internal';

const SECURITY: unique symbol = Symbol.for('samewise.security');

/** An OpenAPI security scheme. */
export type Scheme = Record<string, unknown>;

/** A middleware finds an identity by one of its `schemes`, or `requires` one. */
interface Note {
  schemes?: Scheme[];
  requires?: true;
}

/** Whether a handler stands behind `authorize`. */
export function isAuthorized(spec: HandlerSpec): boolean {
  return notesOf(spec).some(({ requires }) => requires);
}

/** The ways to sign in, of which one is enough. One that comes after `authorize` comes too late. */
export function authSchemesOf(spec: HandlerSpec): Scheme[] {
  const notes = notesOf(spec);
  const end = notes.findIndex(({ requires }) => requires);
  return notes.slice(0, end < 0 ? undefined : end).flatMap(({ schemes = [] }) => schemes);
}

function notesOf({ use }: HandlerSpec): Note[] {
  return use.flatMap((middleware) => (middleware as { [SECURITY]?: Note })[SECURITY] ?? []);
}
