import type { Check } from '../checks/check.js';
import type { Step } from '../checks/step.js';
import { ANNOTATIONS, editable } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { setName } from '../model/tags.js';
import { isScalar } from '../model/values.js';
import { omit } from '../model/walk.js';
import type { Fragment } from './fragment.js';

const DAY = 24 * 60 * 60 * 1000;

/** A value as JSON, if JSON can carry it. */
export function asData(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value, strictly));
  } catch {
    return undefined;
  }
}

/** A check or a step without its unset arguments, unless one is no JSON value, as an infinity is not. */
export function asRow<Row extends Check | Step>(row: Row): Row | undefined {
  return asData(row) as Row | undefined;
}

/** A default as JSON, unless it is random or tells the time: the output must be deterministic. */
export function constantDefault(read: () => unknown): unknown {
  try {
    const [value, again] = [asData(read()), asData(read())];
    const text = JSON.stringify(value) ?? '';
    const times = (text.match(/\d{4}-\d\d-\d\d|\d{10,}/g) ?? []).flatMap((found) =>
      found.includes('-') ? Date.parse(found) : [Number(found), Number(found) * 1000],
    );
    // An expiry is the time too, so this looks well ahead.
    const tellsTime = times.some(
      (time) => time > Date.now() - 2 * DAY && time < Date.now() + 400 * DAY,
    );
    return text === JSON.stringify(again) && !tellsTime ? value : undefined;
  } catch {
    return undefined;
  }
}

export function annotate(
  mode: Mode,
  fragment: Fragment,
  metadata: object,
  name?: string,
): Fragment {
  const entries = Object.entries(omit({ ...metadata }, ['id', '$schema']))
    .filter(([key]) => mode.purpose === 'document' || ANNOTATIONS.includes(key))
    .map(([key, value]) => [key, asData(value)])
    .filter(([key, value]) => value !== undefined && (key !== 'examples' || Array.isArray(value)));
  const annotated =
    entries.length > 0
      ? { ...editable(fragment.schema), ...Object.fromEntries(entries) }
      : fragment.schema;
  return { ...fragment, schema: name ? setName(editable(annotated), name) : annotated };
}

function strictly(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  const isContainer = /^\[object (?:Object|Array)\]$/.test(Object.prototype.toString.call(value));
  const isInvalidDate = value === null && this[key] instanceof Date;
  if (value === undefined || isContainer || (isScalar(value) && !isInvalidDate)) return value;
  throw new TypeError('JSON has no such value.');
}
