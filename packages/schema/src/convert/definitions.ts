import type { JSONSchema } from '../model/json-schema.js';
import type { Purpose } from '../model/options.js';
import { NAME_TAG, setName } from '../model/tags.js';
import { omit, transform } from '../model/walk.js';
import { explore, type Vertex } from './explore.js';
import { findStandIns } from './fold.js';
import { shareRepeats } from './share.js';

/** A node that is converted apart, and referred to. */
interface Definition<Node> extends Vertex {
  node: Node;
  /** Used unless the schema has a name of its own. */
  name?: string;
}

/** The definitions of one conversion. The first is the root. */
export class Definitions<Node> {
  private readonly byKey = new Map<unknown, Definition<Node>>();
  private readonly byRef = new Map<string, Definition<Node>>();
  private readonly namesakes = new Map<string | undefined, number>();
  private readonly root: Definition<Node>;
  private isRootUsed = false;

  constructor(key: unknown, node: Node) {
    this.root = this.add(key, node);
  }

  get size(): number {
    return this.byKey.size;
  }

  countNamed(name: string | undefined): number {
    return this.namesakes.get(name) ?? 0;
  }

  has(key: unknown): boolean {
    return this.byKey.has(key);
  }

  /** The reference to a node, which is added if it is new. */
  refer(key: unknown, node: Node, facts: { name?: string; isDeclared: boolean }): string {
    const definition = this.byKey.get(key) ?? this.add(key, node);
    if (facts.name && !definition.name) {
      definition.name = facts.name;
      this.namesakes.set(facts.name, this.countNamed(facts.name) + 1);
    }
    definition.isDeclared ||= facts.isDeclared;
    this.isRootUsed ||= definition === this.root;
    return definition.ref;
  }

  /** Has `define` convert each definition, also those that it adds, and gives the whole draft. */
  convertAll(define: (node: Node) => JSONSchema): JSONSchema {
    for (const definition of this.byRef.values()) definition.schema = define(definition.node);
    return this.assemble([...this.byRef.values()]);
  }

  /** As `convertAll`, for a schema that may have no end. */
  convertWithinBudget(
    define: (node: Node) => JSONSchema,
    isSpent: () => boolean,
    purpose: Purpose,
  ): JSONSchema {
    const reached = explore(this.root, this.byRef, ({ node }) => define(node), isSpent);
    const { kept, standIns } = findStandIns(reached, purpose);
    if (standIns.size === 0) return this.assemble(kept);
    this.isRootUsed = true;
    const replace = (node: JSONSchema): JSONSchema => {
      const standIn = standIns.get(node.$ref ?? '');
      // A stand-in may refer to a definition that has one too.
      return standIn ? { ...omit(node, ['$ref']), ...transform(standIn, replace) } : node;
    };
    return transform(this.assemble(kept), replace);
  }

  private add(key: unknown, node: Node): Definition<Node> {
    const definition = { node, ref: `#/$defs/${this.byKey.size}`, children: [], depth: 0 };
    this.byKey.set(key, definition);
    this.byRef.set(definition.ref, definition);
    return definition;
  }

  private assemble(kept: Definition<Node>[]): JSONSchema {
    const $defs: Record<string, JSONSchema> = {};
    for (const { ref, schema = {}, name } of kept) {
      const key = ref.slice('#/$defs/'.length);
      $defs[key] = name && !(NAME_TAG in schema) ? setName({ ...schema }, name) : schema;
    }
    if (this.isRootUsed) return shareRepeats({ $ref: this.root.ref, $defs });
    const { 0: root, ...others } = $defs;
    return shareRepeats({ ...root, $defs: others });
  }
}
