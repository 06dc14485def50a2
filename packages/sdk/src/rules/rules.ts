import type { Contract, Operation } from '@samewise/contract';
import type { Subschema } from '@samewise/schema';
import { definitionNameOf, reachableFrom } from '../model/definitions.js';
import type { Part } from '../model/model.js';
import { identifiersOf } from '../model/names.js';
import { type Dialect, lower } from './lower.js';

/** What a package checks before it sends. */
export interface Rules {
  /** A part that has none is not checked. `x-optional` at the top says that it may be absent. */
  byOperation: Map<Operation, Partial<Record<Part, Subschema>>>;
  /** `#/$defs/User` is `User` here. A name is made of ASCII letters, digits and `_`. */
  definitions: Record<string, Subschema>;
  /** Each rule that only the server checks, as `users.create body: mailbox`. */
  leftToServer: string[];
}

const PARTS: Part[] = ['params', 'query', 'headers', 'body'];

/** The request schemas of a contract, as one language's runtime takes them. */
export function buildRules(contract: Contract, dialect: Dialect): Rules {
  const all = contract.definitions.validate;
  const checked = contract.operations.flatMap((operation) =>
    PARTS.flatMap((part) => {
      const schemas = operation.request[part]?.schemas;
      return schemas && !schemas.isUnchecked ? { operation, part, schemas } : [];
    }),
  );
  const keys = [
    ...reachableFrom(
      checked.map(({ schemas }) => schemas.validate),
      all,
    ),
  ];
  const names = identifiersOf(keys, (key) => key.replace(/\W/g, '_'), { reserved: ['__proto__'] });
  const nameOf = new Map(keys.map((key, index) => [key, names[index] as string]));
  const leftToServer: string[] = [];

  function link(ref: string): string | undefined {
    const key = definitionNameOf(ref, all);
    return key === undefined ? undefined : `#/$defs/${nameOf.get(key)}`;
  }

  const lowerAt = (place: string, schema: Subschema): Subschema =>
    lower(schema, dialect, link, (rule) => leftToServer.push(`${place}: ${rule}`));

  const byOperation: Rules['byOperation'] = new Map(contract.operations.map((each) => [each, {}]));
  for (const { operation, part, schemas } of checked) {
    const place = `${[...operation.module, operation.name].join('.')} ${part}`;
    const rules = lowerAt(place, schemas.validate) as object;
    const own = schemas.isOptional ? { ...rules, 'x-optional': true as const } : rules;
    Object.assign(byOperation.get(operation) as object, { [part]: own });
    for (const { rule, path } of schemas.losses?.validate ?? [])
      leftToServer.push(`${place}: ${rule}${path.length > 0 ? ` at ${path.join('.')}` : ''}`);
  }
  const definitions = keys.map((key) => [nameOf.get(key), lowerAt(key, all[key] as Subschema)]);
  return { byOperation, definitions: Object.fromEntries(definitions), leftToServer };
}
