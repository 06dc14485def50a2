import type { JSONSchema } from '../model/json-schema.js';
import type { Alternative, Discriminator, Form, FormSource, Member } from './form.js';
import { combine } from './keywords.js';

/** The properties of some alternatives. One that several declare may be any of their forms. */
export function membersOf(alternatives: Alternative[], source: FormSource): Member[] {
  const objects = alternatives
    .filter((alternative) => alternative.type === 'object')
    .map(({ properties, required }) => ({ properties, required }));
  const names = new Set(objects.flatMap(({ properties }) => [...properties.keys()]));
  return [...names].map((name) => {
    const declared = objects
      .flatMap(({ properties }) => properties.get(name) ?? [])
      .map(({ schema }) => schema);
    return {
      name,
      form: source.formOf([combine('anyOf', declared)]),
      isRequired: objects.every(({ required }) => required.has(name)),
    };
  });
}

/** Finds a tag that has other values in each option: one that the union's `nodes` name, or the first. */
export function discriminatorOf(all: Form[], nodes: JSONSchema[]): Discriminator | undefined {
  const options = all.filter((option) => option.alternatives.some(({ kind }) => kind !== 'null'));
  if (options.length < 2) return undefined;
  const tags = options.map(tagsOf);
  for (const property of [...nodes.flatMap(namedTagOf), ...(tags[0]?.keys() ?? [])]) {
    if (!tags.every((each) => each.has(property))) continue;
    const pairs = options.flatMap((option, index) =>
      [...(tags[index]?.get(property) ?? [])].map((value) => [value, option] as const),
    );
    const mapping = new Map(pairs);
    if (mapping.size === pairs.length) return { property, mapping };
  }
  return undefined;
}

function namedTagOf({ discriminator, 'x-blame': blame }: JSONSchema): string[] {
  if (typeof blame === 'object' && 'key' in blame) return [blame.key];
  const name = (discriminator as { propertyName?: string } | undefined)?.propertyName;
  return name === undefined ? [] : [name];
}

/** The required properties of an object that list their values, which must all be strings. */
function tagsOf(option: Form): Map<string, Set<string>> {
  const tags = new Map<string, Set<string>>();
  const objects = option.alternatives;
  if (!objects.every((object) => object.type === 'object')) return tags;
  const declared = objects.map(({ properties }) => properties);
  for (const { name, form, isRequired } of option.members) {
    if (!isRequired || !declared.every((properties) => properties.has(name))) continue;
    const values = form.alternatives.flatMap((alternative) => alternative.values);
    if (values.length > 0 && values.every((value) => typeof value === 'string'))
      tags.set(name, new Set(values));
  }
  return tags;
}
