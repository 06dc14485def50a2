import type { Form } from '@samewise/schema/internal';
import { type Path, startsOf } from './values/places.js';

/** One way to satisfy a schema, with no choice left open. */
export type Option = Form['alternatives'][number];

const knownProperties = new WeakMap<Option, Map<string, Form>>();

/** Every option that a schema has for the value at a path. None where it says nothing of it. */
export function optionsAt(root: Form, path: Path): Option[] {
  return path.reduce(
    (options, key) => options.flatMap((option) => memberOptions(option, key)),
    root.alternatives,
  );
}

/** Whether the value at a path, or one around it, has several options with members. */
export function liesInUnion(root: Form, path: Path): boolean {
  return startsOf(path).some(
    (start) => optionsAt(root, start).filter(({ type }) => type !== 'scalar').length > 1,
  );
}

/** The options for one item of a list, or for one property of an object. */
export function memberOptions(option: Option, key: Path[number]): Option[] {
  if (option.type === 'anything') {
    return memberOptions(option.as(typeof key === 'number' ? 'array' : 'object'), key);
  }
  if (option.kind === 'array') return typeof key === 'number' ? option.at(key).alternatives : [];
  if (option.kind !== 'object') return [];
  const declared = propertiesOf(option).get(String(key));
  if (declared) return declared.alternatives;
  const patterns = [...option.patterns.values()].filter(({ nodes }) => nodes.length > 0);
  return [...patterns, ...(option.rest ? [option.rest] : [])].flatMap((form) => form.alternatives);
}

/** A form works all of these out each time that it is asked, and it is asked for every key. */
function propertiesOf(option: Option & { kind: 'object' }): Map<string, Form> {
  const properties = knownProperties.get(option) ?? option.properties;
  knownProperties.set(option, properties);
  return properties;
}
