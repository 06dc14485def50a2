import {
  type Conversion,
  type JSONSchema,
  LOSS_TAG,
  NAME_TAG,
  setName,
  someNode,
} from '@samewise/core/internal';
import type { type } from 'arktype';
import { annotate } from './annotations.js';
import { convertBasis, convertUnit } from './basis.js';
import type { Context } from './context.js';
import { type Alias, type Node, nameOf, nodeOf, typeOf } from './internals.js';
import { convertIntersection } from './intersection.js';
import { isJSONData } from './keywords.js';
import { convertMorph } from './morph.js';
import { mayBeUndefined } from './results.js';
import { convertUnion } from './union.js';

/**
 * Converts a type by walking its nodes. ArkType's own converter cannot serve as the base: it has
 * no hook for a node, and it does not look past the first stage of a pipe.
 */
export function convertType(schema: type.Any, conversion: Conversion<type.Any>): JSONSchema {
  const { typeMode, purpose } = conversion;
  const listed = Object.values(conversion.definitions);
  const given = new Map(listed.map((each) => [nodeOf(each).id, each]));
  const root = nodeOf(schema);
  const context: Context = { typeMode, purpose, root, named: listed.map(nodeOf), convert };
  /** By node id: the types that an alias leads to, and those whose conversion has begun. */
  const aliased = new Map<string, { key: string; name: string | undefined }>();
  const open = new Set<string>();
  const $defs: Record<string, JSONSchema> = {};

  function convert(node: Node): JSONSchema {
    if (isJSONData(node)) return {};
    if (node.kind === 'alias') return follow(node);
    const known = aliased.get(node.id);
    if (known && (open.has(node.id) || known.key in $defs)) return refer(known.key);

    open.add(node.id);
    const converted = annotate(convertNode(node, context), node, context);
    const finished = conversion.finish(given.get(node.id) ?? typeOf(node), converted);
    open.delete(node.id);

    const { key, name } = aliased.get(node.id) ?? {};
    if (key === undefined) return finished;
    $defs[key] = name === undefined || NAME_TAG in finished ? finished : setName(finished, name);
    return refer(key);
  }

  function follow(alias: Alias): JSONSchema {
    const { id } = alias.resolution;
    if (!aliased.has(id)) aliased.set(id, { key: `__${aliased.size}`, name: nameOf(alias) });
    return convert(alias.resolution);
  }

  const draft = { ...convert(root), $defs };
  return isOptional(draft, context) ? { ...draft, 'x-optional': true } : draft;
}

function convertNode(node: Exclude<Node, Alias>, context: Context): JSONSchema {
  switch (node.kind) {
    case 'union':
      return convertUnion(node, context);
    case 'morph':
      return convertMorph(node, context);
    case 'intersection':
      return convertIntersection(node, context);
    case 'unit':
      return convertUnit(node, context);
    default:
      return convertBasis(node, context);
  }
}

function refer(key: string): JSONSchema {
  return { $ref: `#/$defs/${key}` };
}

/** Without a loss there is no function of the user's, so the type can safely be asked. */
function isOptional(draft: JSONSchema, { root, typeMode, purpose }: Context): boolean {
  if (purpose === 'document' || !mayBeUndefined(root, typeMode)) return false;
  if (typeMode === 'output' || someNode(draft, (node) => LOSS_TAG in node)) return true;
  return !('issues' in typeOf(root)['~standard'].validate(undefined));
}
