import { string, type ZodType } from 'zod/v4';
import type { Subject } from '../../src/index.js';

/**
 * `z.stringbool()` gives one message to all its parts, which the plain catalogue tries. The client
 * leaves out a type that cannot be sent or met, and the rules after a URL that it cannot normalize.
 */
const UNWORDED = /stringbool|z\.(?:nan|symbol|function|map|set)\(|and\(z\.bigint|normalize: true/;

/** Where any two schemas judge one value, the client may not tell whose message Zod puts first. */
const JUDGED_TWICE = ['z.intersection(A, B)', 'z.pipe(A, B)', 'z.union([A, B])'];

interface Node {
  _zod: { def: Record<string, unknown> };
}

/**
 * A subject in which each schema has a message of its own, and with `wordsChecks` each check too.
 * It changes the schemas that it is given.
 */
export function worded(subject: Subject<ZodType>, wordsChecks: boolean): Subject<ZodType> {
  let count = 0;
  const seen = new WeakSet<object>();

  function word(value: unknown): void {
    if (Array.isArray(value)) for (const item of value) word(item);
    const def = (value as Partial<Node> | undefined)?._zod?.def;
    if (!def || seen.has(def)) return;
    seen.add(def);
    const message = `«${def.format ?? def.check ?? def.type} ${++count}»`;
    if (wordsChecks || def.type) def.error = string(message).def.error;
    // A default is a getter, and its value is no schema.
    const { defaultValue: _, ...fields } = Object.getOwnPropertyDescriptors(def);
    for (const key of Object.keys(fields)) word(def[key]);
    word(Object.values(def.shape ?? {}));
  }

  function withWords<Value>(schema: Value): Value {
    word(schema);
    return schema;
  }

  return {
    ...subject,
    catalogue: subject.catalogue
      .filter(({ source }) => !UNWORDED.test(source))
      .map((entry) => ({ ...entry, schema: withWords(entry.schema) })),
    leaves: subject.leaves?.map((leaf) => ({ ...leaf, schema: withWords(leaf.schema) })),
    combinators: subject.combinators
      .filter(({ source }) => !JUDGED_TWICE.includes(source('A', 'B')))
      .map((combinator) => ({
        ...combinator,
        schema: (...children) => withWords(combinator.schema(...children)),
      })),
  };
}
