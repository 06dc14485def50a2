// All that this adapter assumes about the inside of ArkType 2. Its nodes are those of ArkType 3
// under other names, so each is shown through a view, and the same table converts both.
import type { Config, Discriminant, Meta, Property, Scope, Sequence, Structure } from './nodes.js';

/** A node of ArkType 2, of any kind. It has only the members of its own. */
interface OldNode {
  ' arkKind': string;
  kind: string;
  id: string;
  meta: Meta;
  $: OldScope;
  inner: { in?: OldNode; morphs?: unknown[]; declaredOut?: OldNode };
  children: OldNode[];
  /** Itself and all below it, but for what an alias stands for. */
  references: OldNode[];
  includesTransform: boolean;
  isCyclic: boolean;
  branches: OldNode[];
  in: OldNode;
  out: OldNode;
  resolution: OldNode;
  basis?: OldNode | null;
  discriminant?: Discriminant | null;
  allows(value: unknown): boolean;
  extends(other: OldNode): boolean;
}

interface OldScope {
  ambient: Scope['ambient'];
  resolvedConfig: Config;
}

interface OldStructure {
  meta: Meta;
  props: (Omit<Property, 'value'> & { value: OldNode; hasDefault(): boolean })[];
  propsByKey: object;
  index?: { signature: OldNode; value: OldNode }[];
  sequence?: {
    prevariadic: (Omit<Sequence['leading'][number], 'node'> & { node: OldNode })[];
    variadic?: OldNode;
    postfix?: OldNode[];
  };
  undeclared?: Structure['undeclared'];
}

/** The members that mean the same in both versions. */
const SHARED = [
  ...[' arkKind', 'kind', 'id', 'meta', 'expression'],
  ...['ordered', 'unit', 'domain', 'proto', 'builtinName'],
];

const views = /* @__PURE__ */ new WeakMap<object, View>();
const scopes = /* @__PURE__ */ new WeakMap<OldScope, Scope>();

export function isVersion2(type: object): boolean {
  return 'includesTransform' in type && !('tfs' in type);
}

/** Shows a type of ArkType 2 as a node of ArkType 3. */
export function viewOf(type: object): View {
  const view = views.get(type) ?? new View(type as OldNode);
  views.set(type, view);
  return view;
}

/** Its children are viewed when they are read, since a type may be cyclic or very deep. */
export class View {
  /** ArkType 2 refuses to build a union whose branches delete keys and overlap. */
  readonly joined = new Set();

  constructor(readonly type: OldNode) {
    for (const name of SHARED) Reflect.set(this, name, Reflect.get(type, name));
  }

  get $(): Scope {
    const { $ } = this.type;
    const scope = scopes.get($) ?? scopeOf($);
    scopes.set($, scope);
    return scope;
  }

  get tfs(): boolean {
    const { includesTransform, isCyclic } = this.type;
    if (includesTransform || !isCyclic) return includesTransform;
    return referencesOf(this.type).some((node) => node.includesTransform);
  }

  /** ArkType 2 does not tell its own functions from the user's. */
  get userCode(): boolean {
    return referencesOf(this.type).some(({ kind }) => kind === 'morph' || kind === 'predicate');
  }

  get references(): View[] {
    return referencesOf(this.type).map(viewOf);
  }

  get branches(): View[] {
    return this.type.branches.map(viewOf);
  }

  get in(): View {
    return viewOf(this.type.in);
  }

  get out(): View {
    return viewOf(this.type.out);
  }

  get resolution(): View {
    return viewOf(this.type.resolution);
  }

  get discriminant(): object | null {
    const { discriminant } = this.type;
    if (!discriminant) return null;
    const cases = Object.entries(discriminant.cases).map(([key, node]) => [key, viewStage(node)]);
    return { ...discriminant, cases: Object.fromEntries(cases) };
  }

  get morphs(): unknown[] {
    const { in: head, morphs = [] } = this.type.inner;
    return (head ? [head, ...morphs] : morphs).map(viewStage);
  }

  get declaredOut(): View | undefined {
    const { declaredOut } = this.type.inner;
    return declaredOut && viewOf(declaredOut);
  }

  get basis(): View | null {
    return this.type.basis ? viewOf(this.type.basis) : null;
  }

  get refinements(): { kind: string }[] {
    const { children, basis } = this.type;
    return children
      .filter((child) => child !== basis)
      .map((child) => (child.kind === 'structure' ? viewStructure(child as never) : child));
  }

  get structure(): object | undefined {
    return this.refinements.find(({ kind }) => kind === 'structure');
  }

  allows(value: unknown): boolean {
    return this.type.allows(value);
  }

  extends(other: View): boolean {
    return this.type.extends(other.type);
  }
}

function viewStage(stage: unknown): unknown {
  return (stage as Partial<OldNode>)[' arkKind'] === 'root' ? viewOf(stage as OldNode) : stage;
}

function viewStructure(structure: OldStructure): { kind: string; [member: string]: unknown } {
  const { meta, props, propsByKey, index, sequence, undeclared } = structure;
  return {
    kind: 'structure',
    meta,
    undeclared,
    declaresInherited: Object.getPrototypeOf(propsByKey) === Object.prototype,
    inOrder: props.map((property) => ({
      key: property.key,
      meta: property.meta,
      value: viewOf(property.value),
      required: property.required,
      default: property.default,
      hasDef: () => property.hasDefault(),
    })),
    index: index?.map((each) => ({ signature: viewOf(each.signature), value: viewOf(each.value) })),
    sequence: sequence && {
      leading: sequence.prevariadic.map((item) => ({ ...item, node: viewOf(item.node) })),
      variadic: sequence.variadic && viewOf(sequence.variadic),
      postfix: sequence.postfix?.map(viewOf),
    },
  };
}

function scopeOf(scope: OldScope): Scope {
  const cfg = Object.assign({}, scope.resolvedConfig, { numberAllowsInfinity: true });
  return { ambient: scope.ambient, cfg };
}

/** A node and all below it. ArkType 2's own list and flags stop at an alias. */
function referencesOf(root: OldNode): OldNode[] {
  const found = new Map(root.references.map((node) => [node.id, node]));
  for (const node of found.values()) {
    if (node.kind !== 'alias') continue;
    for (const reference of node.resolution.references) found.set(reference.id, reference);
  }
  return [...found.values()];
}
