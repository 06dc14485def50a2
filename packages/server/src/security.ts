import type { Middleware } from '@samewise/core';

/** Auth middleware say under this key how a caller is let in. The contract reads it too. */
export const SECURITY: unique symbol = Symbol.for('samewise.security');

type Noted = { [SECURITY]?: { schemes?: unknown; requires?: true } };

/** Warns where a way to sign in comes only after `authorize`, which has refused everyone by then. */
export function warnOfAuthOrder(label: string, use: Middleware[]): void {
  const [first, ...rest] = use.flatMap((middleware) => (middleware as Noted)[SECURITY] ?? []);
  if (!first?.requires || !rest.some(({ schemes }) => schemes)) return;
  console.warn(
    `Samewise: in ${label}, authorize runs before the middleware that finds the identity. Put that first: above it, on the class, or in the API's "use".`,
  );
}
