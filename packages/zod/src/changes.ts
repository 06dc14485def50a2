import type { Kit, Step } from '@samewise/schema';
import { checksOf, defOf, type Schema, shapeOf } from './internals.js';
import { fills } from './user-code.js';

/** Each use of a shared part is written out. */
const MOST_NODES = 1000;

interface Budget {
  left: number;
}

/**
 * The steps by which a client gets what a schema gives, also where that is a list or an object
 * whose members are changed or dropped. None where it cannot follow.
 */
export function stepsOf(
  kit: Kit<Schema>,
  schema: Schema,
  budget: Budget = { left: MOST_NODES },
): Step[] | undefined {
  if (--budget.left < 0) return undefined;
  const { steps, isOptional, rewrites, schema: node } = kit.convert(schema);
  const def = defOf(schema);
  // No step is run on a member that is absent.
  const mayBeFilled = isOptional && rewrites && (def.type !== 'optional' || fills(schema));
  if (mayBeFilled || node.$ref !== undefined) return undefined;
  if (steps) return steps;
  if (checksOf(schema).some((check) => !/length|custom/.test(defOf(check).check))) return undefined;

  switch (def.type) {
    case 'optional':
    case 'nullable':
    case 'readonly': {
      const inner = stepsOf(kit, def.innerType, budget);
      return inner?.every(({ name }) => name === 'mapMembers') ? inner : undefined;
    }
    case 'array':
      return mapping(kit, {}, def.element, budget);
    case 'object':
      return mapping(kit, shapeOf(def), def.catchall, budget);
    default:
      return undefined;
  }
}

function mapping(
  kit: Kit<Schema>,
  shape: Record<string, Schema>,
  rest: Schema | undefined,
  budget: Budget,
): Step[] | undefined {
  const members: [string, Step[]][] = [];
  for (const [key, member] of Object.entries(shape)) {
    const steps = stepsOf(kit, member, budget);
    if (!steps) return undefined;
    members.push([key, steps]);
  }
  if (!rest) return [{ name: 'mapMembers', members }];
  const others = stepsOf(kit, rest, budget);
  return others && [{ name: 'mapMembers', members, others }];
}
