// What a `Shortcut` needs to know of a class.
import type { Members } from '../instance.js';
import type { Field, Plan } from '../plan.js';
import { isCast } from './cast.js';

/** The rules that judge a list without reading its items. */
const OF_LISTS = [
  'isDefined',
  'isArray',
  'isObject',
  'arrayNotEmpty',
  'arrayMinSize',
  'arrayMaxSize',
];

/** Whether an instance seems to lack a required key. It is only a hint: the checks decide. */
export function lacksKey(
  plan: Plan,
  source: Members,
  instance: Members,
  dropsTag: boolean,
): boolean {
  plan.required ??= requiredOf(plan.fields);
  // With as many keys as it needs, an object is not much smaller than its instance.
  const keys = Object.keys(source).length - (dropsTag ? 1 : 0);
  if (keys >= plan.required.length) return false;
  return plan.required.some((property) => instance[property] === undefined);
}

/** A field of an object that holds the stand-in, without the rules that compare items. */
export function withoutItemRules(field: Field): Field {
  if (!field.typing || isCast(field.typing.type)) return field;
  const sequence = field.sequence.filter(({ name, each }) => !each && OF_LISTS.includes(name));
  return { ...field, sequence };
}

function requiredOf(fields: Field[]): string[] {
  const likely = fields.filter(({ needsValue }) => needsValue);
  // A rule of the user's may let a missing value pass.
  const certain = likely.filter(({ sequence }) => sequence.some((rule) => rule.looksBuiltIn()));
  return (certain.length > 0 ? certain : likely).map(({ property }) => property);
}
