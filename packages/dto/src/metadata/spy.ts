/**
 * Stands in for a built-in method while `run` runs, and lists the objects that it was called on.
 * That is the only way to the tables and patterns that a library keeps in module scope. `run` is
 * synchronous library code, so nothing else meets the stand-in. A frozen prototype gives no list.
 */
export function receiversOf<Receiver extends object>(
  prototype: Receiver,
  method: keyof Receiver,
  run: () => void,
  answer?: boolean,
): Receiver[] {
  const original = prototype[method] as (...args: unknown[]) => unknown;
  const receivers: Receiver[] = [];
  function standIn(this: Receiver, ...args: unknown[]): unknown {
    receivers.push(this);
    return answer ?? original.apply(this, args);
  }
  if (!Reflect.set(prototype, method, standIn)) return [];
  try {
    run();
  } finally {
    Reflect.set(prototype, method, original);
  }
  return receivers;
}
