import { liesInUnion, optionsAt } from '../forms.js';
import { covers, lossesAlong } from '../loss-paths.js';
import { NATIVE_KINDS } from '../revive.js';
import { type Case, MAIN, type Trial } from '../trial.js';
import { READ_NATIVE } from '../values/natives.js';
import { type Path, placesOf, valueAt } from '../values/places.js';
import { show } from '../values/show.js';
import type { Check } from './check.js';

/** `x-native` stands where the library wants a date or a bigint. The library is asked both ways. */
export const revival: Check = {
  property: 'revival',
  values(trial) {
    if (!trial.judge('ajv-client', MAIN)) return undefined;
    return async (found) => (await findMisplaced(trial, found)) ?? findUnmarked(trial, found);
  },
};

/** A place that is marked as no text, though the library takes the text and not what it becomes. */
async function findMisplaced(trial: Trial, found: Case): Promise<string | undefined> {
  if (found.isAccepted) return undefined;
  for (const revived of found.revivals) {
    const { path, native } = revived;
    if (optionsAt(trial.readingForm, path).some(({ kind = 'string' }) => kind === 'string'))
      continue;
    // Another option may take the text as a key that it does not declare.
    if (liesInUnion(trial.readingForm, path.slice(0, -1))) continue;
    // What the text becomes may be refused for passing more than one option.
    if (isUnderXor(trial, path, found.value)) continue;
    const others = found.revivals.filter((other) => other !== revived);
    if (!(await trial.ask(found.value, others))?.isAccepted) continue;
    return `The library wants the text at ${show(path)}, but x-native makes it ${show(native)}.`;
  }
  return undefined;
}

function isUnderXor(trial: Trial, path: Path, value: unknown): boolean {
  const losses = lossesAlong(trial.explain(MAIN), [path]);
  return losses.some((loss) => loss.rule === 'xor' && covers(loss, path, value));
}

/** A place with no mark and no loss, where the library wants what the text would become. */
async function findUnmarked(trial: Trial, found: Case): Promise<string | undefined> {
  const { value } = found;
  for (const path of placesOf(value)) {
    const text = valueAt(value, path);
    if (typeof text !== 'string') continue;
    for (const kind of NATIVE_KINDS) {
      const native = READ_NATIVE[kind](text);
      if (native === undefined) continue;
      if (optionsAt(trial.readingForm, path).some((option) => option.kind === kind)) continue;
      if (!(await isWanted(trial, found, path, native)) || isLost(trial, path, value)) continue;
      return `The library wants ${show(native)} at ${show(path)}, but no x-native says so.`;
    }
  }
  return undefined;
}

/** Whether a native value does better than its text, and not just as any object would. */
async function isWanted(
  trial: Trial,
  asText: Case,
  path: Path,
  native: Date | bigint,
): Promise<boolean> {
  const askWith = (given: unknown): Promise<Case | undefined> =>
    trial.ask(asText.value, [...asText.revivals, { path, native: given }]);
  const asNative = await askWith(native);
  if (!asNative?.isAccepted) return false;
  const asLookalike = await askWith(lookalikeOf(native));
  if (!asText.isAccepted) {
    // A fallback takes a value of any type, which under `xor` may be the one way to pass.
    return asLookalike?.isAccepted === false && !(await askWith(Symbol()))?.isAccepted;
  }
  // Under a fallback everything passes, and only the result tells.
  const isKept = ({ output }: Case): boolean => show(output).includes(show(native));
  return isKept(asNative) && !isKept(asText) && show(asLookalike?.output) === show(asText.output);
}

/** An object that every coercion takes for the native value, and no test of its type does. */
function lookalikeOf(native: Date | bigint): object {
  const toPrimitive = (hint: string): unknown =>
    hint === 'number' || typeof native === 'bigint' ? native.valueOf() : String(native);
  // Like those of a `Date`, its methods are not enumerable, or a strict object would refuse it alone.
  const methods = Object.create(Object.prototype, {
    [Symbol.toPrimitive]: { value: toPrimitive },
    toString: { value: () => String(native) },
    // Nor is it a plain object, which a record would take.
    constructor: { value: class {} },
  });
  return Object.create(methods);
}

/** A loss at the place excuses it. One above does if it leaves a value on the way undescribed. */
function isLost(trial: Trial, path: Path, value: unknown): boolean {
  const isOpenAt = (length: number): boolean => {
    const options = optionsAt(trial.form, path.slice(0, length));
    return options.length === 0 || options.some(({ type }) => type === 'anything');
  };
  const lengths = [...path.keys(), path.length];
  return lossesAlong(trial.explain(MAIN), [path])
    .filter((loss) => covers(loss, path, value))
    .some(
      (loss) => loss.path.length === path.length || lengths.slice(loss.path.length).some(isOpenAt),
    );
}
