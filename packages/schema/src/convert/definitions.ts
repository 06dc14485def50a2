import type { JSONSchema } from '../model/json-schema.js';
import type { Purpose } from '../model/options.js';
import { NAME_TAG, setName, undescribed } from '../model/tags.js';
import { omit, transform } from '../model/walk.js';
import { splitRefs } from '../publish/bundle.js';
import { shareRepeats } from './share.js';

/** The budget of one conversion. */
const MOST_NODES = 200_000;
const MOST_DEFINITIONS = 10_000;
/** How many definitions may come from objects that have the keys of one around them. */
const MOST_FROM_REPEATS = 1000;
/** How many levels of references are compared, to tell that one definition repeats another. */
const LIKENESS_DEPTH = 3;

const BUDGET_SPENT = /* @__PURE__ */ undescribed('budget', 'The schema is too large to convert.');

/** A node that is converted apart, and referred to. */
interface Definition<Node> {
  node: Node;
  ref: string;
  /** The definition whose conversion first met it. */
  parent: Definition<Node> | undefined;
  schema?: JSONSchema;
  /** Its keys, by which a schema that builds itself is told. */
  outline?: string;
  /** Used unless the schema has a name of its own. */
  name?: string;
}

/**
 * The definitions of one conversion, which are made breadth first, so that a budget cuts off only
 * what lies deepest. The first is the root.
 */
export class DefinitionQueue<Node> {
  private readonly byKey = new Map<unknown, Definition<Node>>();
  private readonly byRef = new Map<string, Definition<Node>>();
  /** By outline: the definitions that its repeats have added. */
  private readonly growth = new Map<string | undefined, number>();
  private current: Definition<Node> | undefined;

  private readonly root: Definition<Node>;
  private isRootUsed = false;

  constructor(
    key: unknown,
    node: Node,
    private readonly purpose: Purpose,
  ) {
    this.root = this.add(key, node);
  }

  has(key: unknown): boolean {
    return this.byKey.has(key);
  }

  /** The reference to a node, which is queued if it is new. */
  refer(key: unknown, node: Node, name?: string): string {
    const definition = this.byKey.get(key) ?? this.add(key, node);
    definition.name ??= name;
    this.isRootUsed ||= definition === this.root;
    return definition.ref;
  }

  /** Has `define` convert each definition, also those that it adds, and gives the whole draft. */
  complete(define: (node: Node) => JSONSchema, nodes: () => number): JSONSchema {
    for (const definition of this.byRef.values()) {
      const before = this.byRef.size;
      if (nodes() > MOST_NODES || before > MOST_DEFINITIONS) break;
      if (this.isEndless(definition.parent)) continue;
      this.current = definition;
      const schema = define(definition.node);
      const outline = JSON.stringify(Object.keys(schema.properties ?? schema));
      Object.assign(definition, { schema, outline });
      if (this.findAround(definition, (outer) => outer.outline === outline))
        this.growth.set(outline, (this.growth.get(outline) ?? 0) + this.byRef.size - before);
    }
    return this.assemble();
  }

  private add(key: unknown, node: Node): Definition<Node> {
    const definition = { node, ref: `#/$defs/${this.byKey.size}`, parent: this.current };
    this.byKey.set(key, definition);
    this.byRef.set(definition.ref, definition);
    return definition;
  }

  private assemble(): JSONSchema {
    const $defs: Record<string, JSONSchema> = {};
    const cuts = new Map<unknown, JSONSchema>();
    for (const [index, definition] of [...this.byRef.values()].entries()) {
      const { ref, schema = {}, name } = definition;
      const cut = this.cutOf(definition);
      if (cut) cuts.set(ref, cut);
      else $defs[index] = name && !(NAME_TAG in schema) ? setName({ ...schema }, name) : schema;
    }
    const top = this.isRootUsed ? { $ref: this.root.ref } : $defs[0];
    if (!this.isRootUsed) delete $defs[0];
    const draft = shareRepeats({ ...top, $defs });
    if (cuts.size === 0) return draft;
    return transform(draft, (node) =>
      cuts.has(node.$ref) ? { ...omit(node, ['$ref']), ...cuts.get(node.$ref) } : node,
    );
  }

  /** What stands in for a definition that was not made, or that is one of an endless run. */
  private cutOf(definition: Definition<Node>): JSONSchema | undefined {
    if (!definition.schema) return BUDGET_SPENT;
    if (!this.isEndless(definition)) return undefined;
    const repeated = this.findAround(definition, (outer) => this.isAlike(definition, outer));
    if (!repeated) return undefined;
    this.isRootUsed ||= repeated === this.root;
    const schema = undescribed('recursion', 'A function builds it anew at each level.');
    // A deeper level may yet differ, so the guess must refuse nothing.
    const guess = { $ref: repeated.ref };
    return { ...schema, ...(this.purpose === 'document' ? guess : { 'x-reads': guess }) };
  }

  private isEndless(definition: Definition<Node> | undefined): boolean {
    return (this.growth.get(definition?.outline) ?? 0) > MOST_FROM_REPEATS;
  }

  /** Whether two definitions, and those that they refer to, are equal as far as they were made. */
  private isAlike(a?: Definition<Node>, b?: Definition<Node>, depth = LIKENESS_DEPTH): boolean {
    if (a === b || depth === 0 || !a?.schema || !b?.schema) return true;
    const [left, right] = [splitRefs(a.schema), splitRefs(b.schema)];
    if (left.text !== right.text) return false;
    const target = (ref = ''): Definition<Node> | undefined => this.byRef.get(ref);
    return left.refs.every((ref, at) =>
      this.isAlike(target(ref), target(right.refs[at]), depth - 1),
    );
  }

  private findAround(
    { parent }: Definition<Node>,
    test: (outer: Definition<Node>) => boolean,
  ): Definition<Node> | undefined {
    let outer = parent;
    while (outer && !test(outer)) outer = outer.parent;
    return outer;
  }
}
