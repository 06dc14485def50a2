import { encodeJSON } from '../codec/json-encode.js';
import type { JSONSchema, JSONType } from '../json-schema/model.js';
import { nativeSchema } from '../json-schema/native.js';
import { omit } from '../json-schema/walk.js';
import type { Flow, Side } from './flow.js';
import { ANNOTATIONS, both, editable, never } from './nodes.js';

const DAY = 24 * 60 * 60 * 1000;

/** A value as JSON, if JSON can carry it. */
export function asData(value: unknown): unknown {
  try {
    return JSON.parse(encodeJSON(value));
  } catch {
    return undefined;
  }
}

/** A default as JSON, unless it is random or tells the time: the output must be deterministic. */
export function steadyValue(read: () => unknown): unknown {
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

/** Adds a user's metadata. Keywords in it that could refuse a value are for documents alone. */
export function annotate(side: Side, flow: Flow, metadata: object): Flow {
  const entries = Object.entries(omit({ ...metadata }, ['id', '$schema']))
    .filter(([key]) => side.purpose === 'document' || ANNOTATIONS.includes(key))
    .map(([key, value]) => [key, asData(value)])
    .filter(([key, value]) => value !== undefined && (key !== 'examples' || Array.isArray(value)));
  if (entries.length === 0) return flow;
  return { ...flow, schema: { ...editable(flow.schema), ...Object.fromEntries(entries) } };
}

/** The schema of some exact values. A bigint is its string, and what JSON lacks is left out. */
export function literals(side: Side, values: readonly unknown[]): JSONSchema {
  const isPlain = (value: unknown): boolean =>
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value);
  const plain = [...new Set(values.filter(isPlain))];
  const types = [
    ...new Set(plain.map((value) => (value === null ? 'null' : (typeof value as JSONType)))),
  ];
  const options = values
    .filter((value) => typeof value === 'bigint')
    .map(String)
    .map((text) =>
      side.purpose === 'document'
        ? { type: 'string' as const, const: text }
        : both(nativeSchema('bigint', 'validate'), {
            'x-checks': [{ name: 'bigintRange', min: text, max: text }],
          }),
    );
  if (plain.length > 0) {
    const listed = plain.length === 1 ? { const: plain[0] } : { enum: plain };
    options.unshift({ ...(types.length === 1 && { type: types[0] }), ...listed });
  }
  return options.length > 1 ? { anyOf: options } : (options[0] ?? never());
}
