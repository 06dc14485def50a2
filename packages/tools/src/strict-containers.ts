import type { JSONSchema } from '@samewise/schema';
import type { Form } from '@samewise/schema/internal';
import { describeRules } from './notes.js';
import type { Provider } from './providers.js';

/** Keys from the root, with `*` for any item or key. */
export type Path = string[];
type ObjectForm = Form & { kind: 'object' };

/** The conversion of one tool's parameters. */
export interface Conversion {
  provider: Provider;
  convert(form: Form, path: Path): JSONSchema;
  /** Whether a form leads back to a definition that is being converted. */
  recurs(form: Form): boolean;
  refuse(path: Path, what: string): never;
}

/** The items of a strict list. */
export function buildList(
  list: Form & { kind: 'array' },
  path: Path,
  conversion: Conversion,
): JSONSchema {
  const length = list.positions;
  const { maxItems = Infinity } = list.keywords;
  const isClosed = maxItems <= length || list.at(length).alternatives.length === 0;
  const positions = Array.from(
    { length: isClosed && length > 0 ? length : length + 1 },
    (_, index) => conversion.convert(list.at(index), [...path, '*']),
  );
  const isUniform = new Set(positions.map((each) => JSON.stringify(each))).size === 1;
  if (isUniform) return { items: positions[0] as JSONSchema };
  if (conversion.provider.isClosed) conversion.refuse(path, 'a tuple of unlike items');
  return { prefixItems: positions.slice(0, length), items: positions[length] ?? anyOf(positions) };
}

/** The keys of a strict object. */
export function buildObject(object: ObjectForm, path: Path, conversion: Conversion): JSONSchema {
  const { provider, convert } = conversion;
  const { properties: members, required: demanded } = object;
  if (members.size === 0 && object.nodes.every(isRecord))
    return buildRecord(object, path, conversion);

  const properties = new Map<string, JSONSchema>();
  const required: string[] = [];
  for (const [name, declared] of members) {
    const isForbidden = !demanded.has(name) && declared.alternatives.length === 0;
    const options = isForbidden ? [] : [convert(declared, [...path, name])];
    const [schema] = options;
    if (!demanded.has(name) && provider.optionalKeys === 'nullable') {
      properties.set(name, anyOf([...options, { type: 'null' }]));
      required.push(name);
      continue;
    }
    if (!schema) continue;
    properties.set(name, schema);
    if (!demanded.has(name)) continue;
    const mustBeOptional = provider.recursion === 'optional keys' && conversion.recurs(declared);
    if (mustBeOptional)
      properties.set(name, anyOf(options, describeRules(schema.description, { required: true })));
    else required.push(name);
  }
  const undeclared = [...demanded].find((name) => !members.has(name));
  if (undeclared !== undefined)
    conversion.refuse([...path, undeclared], 'a required key that is not declared');
  return {
    properties: Object.fromEntries(properties),
    required,
    ...(provider.isClosed && { additionalProperties: false }),
  };
}

function isRecord({ properties, additionalProperties, patternProperties }: JSONSchema): boolean {
  if (patternProperties !== undefined) return true;
  return (additionalProperties ?? properties === undefined) !== false;
}

function buildRecord(
  { patterns, rest }: ObjectForm,
  path: Path,
  conversion: Conversion,
): JSONSchema {
  if (conversion.provider.isClosed) conversion.refuse(path, 'an object with keys of any name');
  // Where other keys are free, so is the value under any key.
  if (!rest || rest.nodes.length === 0) return {};
  const values = [...patterns.values(), rest].filter(({ alternatives }) => alternatives.length > 0);
  const options = values.map((value) => conversion.convert(value, [...path, '*']));
  return { additionalProperties: anyOf(options) };
}

/** One flat union. A reference may have nothing beside it, so one with a description is wrapped. */
export function anyOf(options: JSONSchema[], notes: JSONSchema = {}): JSONSchema {
  const flat = options.flatMap((option) =>
    option.anyOf && !option.description ? option.anyOf : [option],
  );
  const distinct = [
    ...new Map(flat.map((option) => [JSON.stringify(option), option as JSONSchema])).values(),
  ];
  const [only] = distinct;
  // Nothing is valid here, and the handler will say so.
  if (!only) return { type: 'null', ...notes };
  const isAlone = distinct.length === 1 && !(only.$ref && notes.description);
  return isAlone ? { ...only, ...notes } : { ...notes, anyOf: distinct };
}
