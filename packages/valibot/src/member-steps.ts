import { type Step, someNode } from '@samewise/schema';
import type { Node } from './internals.js';
import type { ValibotKit } from './options.js';

/** Each use of a shared part is written out, so this many parts are the most that are followed. */
const MOST_PARTS = 200;

/** The steps by which a client gets the result of a list or an object, if it can. */
export function stepsOf(kit: ValibotKit, root: Node): Step[] | undefined {
  let parts = 0;

  function follow(schema: Node): Step[] | undefined {
    if (++parts > MOST_PARTS || schema.default !== undefined) return undefined;
    const { steps, isOptional, rewrites } = kit.convert(schema);
    // No step runs on a member that is absent.
    if (steps) return isOptional && rewrites && !schema.wrapped ? undefined : steps;
    if (schema.pipe || 'fallback' in schema) return undefined;
    if (schema.type === 'array') {
      const others = follow(schema.item);
      return others && [{ name: 'mapMembers', members: [], others }];
    }
    if (schema.type !== 'object' && schema.type !== 'strict_object') return undefined;
    const members: [string, Step[]][] = [];
    for (const [key, entry] of Object.entries(schema.entries)) {
      const own = follow(entry);
      if (!own) return undefined;
      members.push([key, own]);
    }
    return [{ name: 'mapMembers', members }];
  }

  if (kit.purpose === 'document') return undefined;
  // The next stage would get a date, where a client has its text.
  const hasNative = someNode(kit.convert(root).schema, (node) => 'x-native' in node);
  return hasNative ? undefined : follow(root);
}
