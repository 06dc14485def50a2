// A rich-text tree in each library: ten kinds of node, each of which may hold any other.
import { withArk } from '@samewise/arktype';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { scope } from 'arktype';
import * as v from 'valibot';
import * as z from 'zod';
import * as mini from 'zod/mini';

const KINDS = Array.from({ length: 10 }, (_, index) => `k${index}`);
const same = (value) => value;

/** A chain of nodes with the last kind's tag, and the own keys of the last two kinds. */
export function chain(depth: number, leaf: unknown[] = []) {
  const children = depth > 1 ? [chain(depth - 1, leaf)] : leaf;
  return { children, type: 'k9', k8: 'text', k9: 'text' };
}

/** Not recursive: a schema for each level. */
function levels(last, next) {
  return Array.from({ length: 31 }).reduce(next, last);
}

export function zodTrees(z) {
  const tagged = (kind) => ({ type: z.literal(kind) });
  const untagged = (kind) => ({ [kind]: z.string() });
  const kinds = (Node, own, finish = same) =>
    KINDS.map((kind) => finish(z.object({ children: z.array(Node), ...own(kind) })));
  const tree = (own, finish?, union = z.union) => {
    const Node = z.lazy(() => union(kinds(Node, own, finish)));
    return Node;
  };
  const withGetters = z.union(
    KINDS.map((kind) =>
      z.object({
        get children() {
          return z.array(withGetters);
        },
        ...untagged(kind),
      }),
    ),
  );
  const Both = z.lazy(() => z.intersection(...kinds(Both, () => ({}))));
  const transformed = (kind) => z.pipe(kind, z.transform(same));
  return {
    tagged: tree(tagged),
    untagged: tree(untagged),
    discriminated: tree(tagged, same, (options) => z.discriminatedUnion('type', options)),
    exclusive: tree(tagged, same, z.xor),
    'with getters': withGetters,
    'with transforms': tree(untagged, transformed),
    async: tree(untagged, (kind) => kind.check(z.refine(async () => true))),
    intersected: Both,
    'not recursive': levels(z.never(), (Node) => z.union(kinds(Node, untagged).slice(-2))),
  };
}

function valibotTrees() {
  const tagged = (kind) => ({ type: v.literal(kind) });
  const untagged = (kind) => ({ [kind]: v.string() });
  const kinds = (Node, own, finish = same) =>
    KINDS.map((kind) => finish(v.object({ children: v.array(Node), ...own(kind) })));
  const tree = (own, finish?, union = v.union) => {
    const Node = union(
      kinds(
        v.lazy(() => Node),
        own,
        finish,
      ),
    );
    return Node;
  };
  const Rebuilt = v.lazy(() => v.union(kinds(Rebuilt, untagged)));
  const withGetters = v.union(
    KINDS.map((kind) =>
      v.object({
        get children() {
          return v.array(withGetters);
        },
        ...untagged(kind),
      }),
    ),
  );
  const Async = v.unionAsync(
    KINDS.map((kind) =>
      v.objectAsync({ children: v.arrayAsync(v.lazyAsync(async () => Async)), ...untagged(kind) }),
    ),
  );
  const Both = v.intersect(
    kinds(
      v.lazy(() => Both),
      () => ({}),
    ).slice(-2),
  );
  return {
    tagged: tree(tagged),
    untagged: tree(untagged),
    discriminated: tree(tagged, same, (options) => v.variant('type', options)),
    'built by its getter': Rebuilt,
    'with getters': withGetters,
    'with transforms': tree(untagged, (kind) => v.pipe(kind, v.transform(same))),
    async: Async,
    intersected: Both,
    'not recursive': levels(v.never(), (Node) => v.union(kinds(Node, untagged).slice(-2))),
  };
}

function arkTrees() {
  const tree = (own) =>
    scope({
      node: KINDS.join(' | '),
      ...Object.fromEntries(KINDS.map((kind) => [kind, { children: 'node[]', ...own(kind) }])),
    }).export().node;
  return {
    tagged: tree((kind) => ({ type: `'${kind}'` })),
    untagged: tree((kind) => ({ [kind]: 'string' })),
    'with morphs': tree((kind) => ({ type: `'${kind}'`, [kind]: 'string.trim' })),
  };
}

/** Each library's wrapper and its trees. Every tree takes `chain(depth)`. */
export const TREES = {
  zod: { wrap: withZod, trees: zodTrees(z) },
  'zod/mini': { wrap: withZod, trees: zodTrees(mini) },
  valibot: { wrap: withValibot, trees: valibotTrees() },
  arktype: { wrap: withArk, trees: arkTrees() },
};
