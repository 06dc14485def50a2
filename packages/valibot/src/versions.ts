// A schema does not say which Valibot made it, and a project may hold several. So it is asked.
import { type Action, isKnown, type Node, type Word } from './internals.js';
import { type Config, type Dataset, run } from './run.js';

/** A new, empty schema from the same copy of Valibot, if Valibot made this one. */
export function createSibling(schema: Node): Node | undefined {
  if (!isKnown(schema)) return undefined;
  const create = (): Node => (schema.reference as (...args: unknown[]) => Node)([], []);
  try {
    // A user's function may give one schema every time.
    const sibling = create();
    return sibling !== create() && '~standard' in sibling ? sibling : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether a schema is from before a release. An async one cannot be tried while we wait, but
 * `~standard` tells: it was built at each read until 1.4, and was a getter until 1.5.
 */
export function isBefore(release: '1.4' | '1.5', schema: Node): boolean {
  const sibling = createSibling(schema);
  const read = sibling && Object.getOwnPropertyDescriptor(sibling, '~standard')?.get;
  if (!read) return false;
  const [first, second] = [read.call(sibling), read.call(sibling)];
  return release === '1.5' || first !== second;
}

/** The keys that an object takes for declared ones, because its `entries` inherit them. */
export function inheritedKeysOf(schema: Node): string[] {
  if (!isBefore('1.5', schema)) return [];
  const { entries } = schema;
  return INHERITED.filter((key) => key in entries && !Object.hasOwn(entries, key));
}

/** The keys of `Object.prototype`. They are listed, since a polyfill must not change the output. */
const INHERITED = `constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString
  toString valueOf __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__`.split(
  /\s+/,
);

/** What one of Valibot's own actions makes of a sample. No message function is called. */
export function tryAction(action: Action, value: unknown): Dataset {
  const silent = { ...action, message: '' } as unknown as Node;
  return run(silent, { value, typed: true }, {} as Config) as Dataset;
}

/** Whether one of Valibot's own actions takes a sample. */
export function takes(action: Action, value: unknown): boolean {
  return !tryAction(action, value).issues;
}

/** The words of `parseBoolean`. Its defaults are not exported, but it says which it expects. */
export function wordsOf(action: Action): { truthy: Word[]; falsy: Word[] } {
  const { truthy = [], falsy = [] } = action.config ?? {};
  const { expects } = action.reference();
  const standard: Word[] = JSON.parse(`[${expects.slice(1, -1).replaceAll(' | ', ',')}]`);
  const words = [...standard, ...truthy, ...falsy].map((word) =>
    typeof word === 'string' ? word.toLowerCase() : word,
  );
  const giving = (flag: boolean): Word[] =>
    [...new Set(words)].filter((word) => {
      const { issues, value } = tryAction(action, word);
      return !issues && value === flag;
    });
  return { truthy: giving(true), falsy: giving(false) };
}
