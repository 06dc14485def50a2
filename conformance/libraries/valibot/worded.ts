import type * as v from 'valibot';

type Create = (...args: unknown[]) => { message?: unknown };

/** Valibot, but each schema and action that is given no message gets one that no other has. */
export function withMessages(library: typeof v): typeof v {
  let count = 0;
  const worded = Object.entries(library).map(([name, member]) => {
    if (typeof member !== 'function') return [name, member];
    const create = member as Create;
    function createWorded(...args: unknown[]): unknown {
      if (args.length >= create.length) return create(...args);
      // The message is the last parameter, where there is one.
      const message = `«${name} ${++count}»`;
      const padded = Array.from({ length: create.length - 1 }, (_, index) => args[index]);
      const made = create(...padded, message);
      return made.message === message ? made : create(...args);
    }
    return [name, createWorded];
  });
  return Object.fromEntries(worded);
}
