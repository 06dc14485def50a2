import type { JSONSchema, Kind, Subschema } from '../model/json-schema.js';
import { resolveRef } from '../model/pointer.js';
import { asNode } from '../model/walk.js';
import { kindsOf, type Scope, spellOut } from './alternatives.js';
import {
  type Alternative,
  AnyForm,
  type Form,
  type FormSource,
  ListForm,
  type Member,
  ObjectForm,
  ReferenceForm,
  ScalarForm,
  TupleForm,
  UnionForm,
} from './form.js';
import { plainKeywordOf } from './keywords.js';
import { discriminatorOf, membersOf } from './members.js';

/**
 * The normal form of a draft 2020-12 schema, whose references point into `document`. With
 * `isReading`, it is what text is read as, where that differs from what passes.
 */
export function normalize(
  schema: Subschema,
  { document = asNode(schema) as object, isReading = false } = {},
): Form {
  return new Normalizer(document as JSONSchema, isReading).formOf([schema]);
}

/** The same nodes give the same form, which shows a recursion. */
class Normalizer implements FormSource, Scope {
  readonly discriminatorOf = discriminatorOf;
  private readonly ids = new Map<JSONSchema, number>();
  private readonly made = new Map<string, unknown>();

  constructor(
    private readonly document: JSONSchema,
    readonly isReading: boolean,
  ) {}

  resolve(ref: string): Subschema | undefined {
    return resolveRef(this.document, ref);
  }

  formOf(schemas: (Subschema | undefined)[]): Form {
    const nodes = schemas.filter((each) => each !== true && each !== undefined).map(asNode);
    return this.once('form', nodes, () => {
      const { $ref, anyOf, oneOf } = plainKeywordOf(nodes);
      if ($ref !== undefined) return new ReferenceForm(this, undefined, nodes, nodes);
      const [only, other] = anyOf || oneOf ? [] : this.alternativesOf(nodes);
      if (!only || other) return new UnionForm(this, undefined, nodes, nodes);
      return this.create(only.kind, only.nodes, nodes);
    });
  }

  alternativesOf(given: JSONSchema[]): Alternative[] {
    return this.once('alternatives', given, () =>
      spellOut(given, this).flatMap((nodes) =>
        (kindsOf(nodes) ?? [undefined]).map((kind) => this.alternativeOf(kind, nodes)),
      ),
    );
  }

  alternativeOf(kind: Kind | undefined, nodes: JSONSchema[]): Alternative {
    return this.once(kind ?? 'anything', nodes, () => this.create(kind, nodes));
  }

  membersOf(alternatives: Alternative[]): Member[] {
    return membersOf(alternatives, this);
  }

  private create(kind: Kind | undefined, nodes: JSONSchema[], written?: JSONSchema[]): Alternative {
    if (kind === undefined) return new AnyForm(this, kind, nodes, written);
    if (kind === 'object') return new ObjectForm(this, kind, nodes, written);
    if (kind !== 'array') return new ScalarForm(this, kind, nodes, written);
    const isTuple = nodes.some((node) => node.prefixItems?.length);
    return new (isTuple ? TupleForm : ListForm)(this, kind, nodes, written);
  }

  private once<Result>(label: string, nodes: JSONSchema[], make: () => Result): Result {
    for (const node of nodes) if (!this.ids.has(node)) this.ids.set(node, this.ids.size);
    const key = label + [...new Set(nodes.map((node) => this.ids.get(node)))].join();
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as Result;
  }
}
