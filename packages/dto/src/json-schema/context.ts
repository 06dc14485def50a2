import type { JSONSchema, Kit } from '@samewise/schema';
import type { Class, Dto } from '../dto.js';
import type { DtoOptions } from '../options.js';
import { createPlanner, type Planner } from '../plan.js';
import { annotate } from './annotate.js';
import { objectSchema } from './object.js';

/** How a class stands in a discriminated union: `names` are the values of the tag that select it. */
export interface Variant {
  property: string;
  isKept: boolean;
  /** None for the base class, which takes all other values. */
  names?: unknown[];
}

/** A definition: a class, a variant of one, or the lists that may stand for one. */
export interface Part {
  convert(): JSONSchema;
  /** The class, unless it is lists. */
  target?: Class;
}

export type Node = Dto | Part;

/** One conversion in progress. */
export interface Context extends Kit<Node, DtoOptions> {
  planOf: Planner;
  /** Refers to a definition, of which there is one for each owner and variant. */
  define(owner: unknown, variant: string, part: Part, name?: string): JSONSchema;
  /** Refers to the definition of a class. */
  classSchema(target: Class, variant?: Variant): JSONSchema;
}

const contexts = new WeakMap<object, Context>();

export function contextOf(kit: Kit<Node, DtoOptions>): Context {
  const known = contexts.get(kit);
  if (known) return known;
  const parts = new Map<unknown, Map<string, Part>>();
  const context: Context = {
    ...kit,
    planOf: createPlanner(kit.options, kit.typeMode),
    define(owner, variant, part, name) {
      const variants = parts.get(owner) ?? new Map<string, Part>();
      parts.set(owner, variants);
      if (!variants.has(variant)) variants.set(variant, part);
      return kit.refer(variants.get(variant) as Part, name);
    },
    classSchema(target, variant) {
      const part = { target, convert: () => objectSchema(target, variant, context) };
      // A minifier renames classes, so a title that can be a name comes first.
      const { title } = annotate(
        { type: 'object', properties: {} },
        target,
        undefined,
        kit.purpose,
      );
      const name = [title, target.name].find((each) => /^[\w.-]+$/.test(each ?? ''));
      return context.define(target, JSON.stringify(variant ?? null), part, name);
    },
  };
  contexts.set(kit, context);
  return context;
}
