// `object.json` refuses a file at any depth, by one check. Only a message needs the file's own path.
import { constrain, type JSONSchema } from '@samewise/schema';
import { inputsOf } from './branches.js';
import { convertTest, predicateRule } from './keywords.js';
import { type ArkKit, isEmpty } from './kit.js';
import { messageOf, word } from './messages.js';
import type { Node } from './nodes.js';

/** Converts ArkType's recursive type of every JSON value. */
export function convertJSONData(data: Node, kit: ArkKit): JSONSchema {
  const rule = inputsOf(data)
    .flatMap((input) => (input.kind === 'intersection' ? input.refinements : []))
    .find((each) => each.kind === 'predicate');
  const test = rule && predicateRule(rule.predicate, data);
  if (!test || messageOf(rule, kit) === undefined) return {};
  return constrain(word(convertTest(test, kit), rule, kit), jsonMembers(data, kit));
}

/** The keywords for the members of an object or a list that holds JSON data. */
export function jsonMembers(data: Node, kit: ArkKit): JSONSchema {
  const { schema } = kit.convert(data);
  return isEmpty(schema) ? {} : { additionalProperties: schema, items: schema };
}
