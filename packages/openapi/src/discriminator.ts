import type { JSONSchema } from '@samewise/schema';
import { omit, transform } from '@samewise/schema';
import { type Form, normalize } from '@samewise/schema/internal';

/** Gives each union of named objects that a tag tells apart its `discriminator`. */
export function addDiscriminators(schema: JSONSchema, document: object): JSONSchema {
  return transform(schema, (node) => {
    const anyOf = node.oneOf ?? node.anyOf;
    if (!anyOf || node.discriminator || (node.oneOf && node.anyOf)) return node;
    const form = normalize({ anyOf }, { document });
    if (form.type !== 'union') return node;
    const { options, discriminator } = form;
    if (!discriminator) return node;

    const mapping: [value: string, ref: string][] = [];
    for (const [value, option] of discriminator.mapping) {
      if (option.type !== 'reference' || isNullable(option)) return node;
      mapping.push([value, option.ref]);
    }
    const tagged = new Set(discriminator.mapping.values());
    const nulls = options.filter((option) => !tagged.has(option)).map((option) => option.schema);
    // The tags keep the options apart, so `oneOf` means the same, and generators expect it.
    const union = {
      oneOf: [...tagged].map((option) => option.schema),
      discriminator: { propertyName: discriminator.property, mapping: Object.fromEntries(mapping) },
    };
    const rest = omit(node, ['oneOf', 'anyOf']);
    return nulls.length > 0 ? { ...rest, anyOf: [union, ...nulls] } : { ...rest, ...union };
  });
}

/** As OpenAPI 3.0 says it. */
function isNullable({ alternatives }: Form): boolean {
  return alternatives.some(({ nodes }) => nodes.some(({ nullable }) => nullable));
}
