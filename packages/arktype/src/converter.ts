import {
  type ConversionOptions,
  type Converter,
  createConverter,
  type Fragment,
  type JSONSchema,
  lossesOf,
  someNode,
} from '@samewise/schema';
import type { type } from 'arktype';
import { annotate } from './annotations.js';
import { convertBasis, convertUnit } from './basis.js';
import { bound } from './bound.js';
import { copyOf, versionLossOf } from './copy.js';
import { isType, nameOf, nodeOf, typeOf } from './internals.js';
import { convertIntersection } from './intersection.js';
import { convertJSONData } from './json-data.js';
import { isJSONData } from './keywords.js';
import type { ArkKit } from './kit.js';
import { convertMorph } from './morph.js';
import type { Alias, Node } from './nodes.js';
import { mayBeUndefined } from './results.js';
import { convertUnion } from './union.js';

/** A type of any copy of ArkType. To TypeScript, that of another version is no `type.Any`. */
type AnyType = type.Any | { readonly expression: string; allows(value: unknown): boolean };

type Options = Omit<ConversionOptions<type.Any>, 'definitions'> & {
  /** Named types, emitted as references. */
  definitions?: Record<string, AnyType>;
};

type Functions = Omit<Converter<AnyType, Options>, 'getGlobalDefs'> &
  Pick<Converter<type.Any>, 'getGlobalDefs'>;

/** ArkType has reduced its nodes to sets of values, so a row has no order of rules to keep. */
const row =
  (convert: (node: never, kit: ArkKit) => JSONSchema) =>
  (kit: ArkKit, given: Node): Fragment => {
    const node = nodeOf(given);
    const schema = annotate(convert(node as never, kit), node, kit);
    const isRoot = node.id === kit.root.id;
    return { schema, steps: undefined, isOptional: isRoot && isOptional(node, schema, kit) };
  };

// ArkType's own converter is no base: it has no hook for a node, and stops at a pipe's first stage.
export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  draft,
}: Functions = createConverter<type.Any, ConversionOptions<type.Any>, Node>({
  name: '@samewise/arktype',
  owns: isType,
  keyOf: (node: Node) => `${copyOf(nodeOf(node)).name}.${node.id}`,
  typeOf: rowNameOf,
  schemaOf: (node) => (['alias', 'json'].includes(rowNameOf(node)) ? undefined : typeOf(node)),
  wholeLoss: (root) => versionLossOf(nodeOf(root)),
  nodes: {
    json: (kit, node) => kit.leaf(convertJSONData(nodeOf(node), kit)),
    alias: row((alias: Alias, kit) => kit.refer(alias.resolution, nameOf(alias))),
    union: row(convertUnion),
    morph: row(convertMorph),
    constrained: row(convertIntersection),
    object: row(convertIntersection),
    unit: row(convertUnit),
    domain: row(convertBasis),
    proto: row(convertBasis),
  },
});

/** The driver hands over a root as the user gave it, so it may not be a node yet. */
function rowNameOf(given: Node): string {
  const node = nodeOf(given);
  if (isJSONData(node)) return 'json';
  if (node.kind !== 'intersection') return node.kind;
  return node.structure && !node.structure.sequence ? 'object' : 'constrained';
}

/** Without a loss there is no function of the user's, so the type can safely be asked. */
function isOptional(node: Node, schema: JSONSchema, { typeMode }: ArkKit): boolean {
  if (!mayBeUndefined(node, typeMode)) return false;
  const mayHaveLoss = someNode(schema, (each) => lossesOf(each).length > 0 || '$ref' in each);
  if (typeMode === 'output' || (node.userCode && mayHaveLoss)) return true;
  return !('issues' in bound(typeOf(node), 0)(undefined));
}
