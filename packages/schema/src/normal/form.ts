import { constrain } from '../model/constrain.js';
import type { JSONSchema, Kind, Subschema } from '../model/json-schema.js';
import { omit } from '../model/walk.js';
import { kindOf, valuesOf } from './alternatives.js';
import {
  APPLIED,
  combine,
  narrow,
  ownPartOf,
  ownSchemas,
  plainKeywordOf,
  schemasAt,
} from './keywords.js';

/**
 * What a schema means, however it is written: `allOf` is merged, and a list of types is a union.
 * Children are worked out when they are read, so a form may recur. `oneOf` is read as `anyOf`.
 */
export type Form = Alternative | UnionForm | ReferenceForm;

/** A form that leaves no choice open. */
export type Alternative = ScalarForm | ObjectForm | ListForm | TupleForm | AnyForm;

/** One property of an object, whatever references, unions and intersections lie around it. */
export interface Member {
  name: string;
  form: Form;
  /** Whether every object among the alternatives requires it. */
  isRequired: boolean;
}

/** The required property whose string tells a union's options apart. `null` may be an option too. */
export interface Discriminator {
  property: string;
  mapping: Map<string, Form>;
}

/** Makes the forms of one document. */
export interface FormSource {
  resolve(ref: string): Subschema | undefined;
  /** What some schemas demand together. */
  formOf(schemas: (Subschema | undefined)[]): Form;
  alternativesOf(nodes: JSONSchema[]): Alternative[];
  alternativeOf(kind: Kind | undefined, nodes: JSONSchema[]): Alternative;
  membersOf(alternatives: Alternative[]): Member[];
  discriminatorOf(options: Form[], nodes: JSONSchema[]): Discriminator | undefined;
}

abstract class Base<Of extends Kind | undefined = undefined> {
  constructor(
    protected readonly source: FormSource,
    /** The kind of its values, where there is just one. */
    readonly kind: Of,
    /** The nodes that all apply, the outermost first. They hold the patterns and the checks. */
    readonly nodes: JSONSchema[],
    private readonly written?: JSONSchema[],
  ) {}

  /** The form as JSON Schema again. Its references point into the same document. */
  get schema(): JSONSchema {
    return combine('allOf', this.written ?? narrow(this.nodes.map(ownPartOf), this.kind));
  }

  /** The keywords of its nodes: the tightest of each bound, and the outermost of any other. */
  get keywords(): JSONSchema {
    return this.nodes.reduce((merged, node) => constrain(merged, omit(node, APPLIED)), {});
  }

  /** The only values allowed, if it has a kind and lists them. */
  get values(): unknown[] | undefined {
    const { kind } = this;
    const carrier = kind === 'date' || kind === 'bigint' ? 'string' : kind;
    return kind && valuesOf(this.nodes)?.filter((value) => kindOf(value) === carrier);
  }

  /** Every way to satisfy it, through all references and unions. None, where nothing passes. */
  get alternatives(): Alternative[] {
    return [this as Base<Kind | undefined> as Alternative];
  }

  /** The properties of its alternatives that are objects, as one list. */
  get members(): Member[] {
    return this.source.membersOf(this.alternatives);
  }
}

export class ScalarForm extends Base<Exclude<Kind, 'object' | 'array'>> {
  readonly type = 'scalar';

  get isInteger(): boolean {
    const types = this.nodes.map(({ type }) => [type].flat());
    const isWhole = types.some((names) => names.includes('integer') && !names.includes('number'));
    return this.kind === 'number' && isWhole;
  }
}

export class ObjectForm extends Base<'object'> {
  readonly type = 'object';

  /** Each declared key is held to all that any node says of it. */
  get properties(): Map<string, Form> {
    return this.formsUnder('properties', schemasAt);
  }

  get required(): Set<string> {
    return new Set(this.nodes.flatMap((node) => node.required ?? []));
  }

  /** The forms of the keys that match a pattern. */
  get patterns(): Map<string, Form> {
    return this.formsUnder('patternProperties', (node, pattern) =>
      ownSchemas(node.patternProperties, pattern),
    );
  }

  /** The form of any other key, if the schema says. */
  get rest(): Form | undefined {
    const stated = this.nodes
      .map((node) => node.additionalProperties)
      .filter((each) => each !== undefined);
    return stated.length > 0 ? this.source.formOf(stated) : undefined;
  }

  private formsUnder(
    keyword: 'properties' | 'patternProperties',
    schemasOf: (node: JSONSchema, name: string) => Subschema[],
  ): Map<string, Form> {
    const names = this.nodes.flatMap((node) => Object.keys(node[keyword] ?? {}));
    const formOf = (name: string): Form =>
      this.source.formOf(this.nodes.flatMap((node) => schemasOf(node, name)));
    return new Map(names.map((name) => [name, formOf(name)]));
  }
}

abstract class ArrayBase extends Base<'array'> {
  /** How many items come first and have forms of their own. */
  get positions(): number {
    return Math.max(0, ...this.nodes.map((node) => node.prefixItems?.length ?? 0));
  }

  /** The form of the item at an index. */
  at(index: number): Form {
    const schemas = this.nodes.map((node) => node.prefixItems?.[index] ?? node.items);
    return this.source.formOf(schemas as (Subschema | undefined)[]);
  }
}

export class ListForm extends ArrayBase {
  readonly type = 'list';
}

export class TupleForm extends ArrayBase {
  readonly type = 'tuple';
}

/** A schema that names no kind. It may still make demands of an object or a list. */
export class AnyForm extends Base {
  readonly type = 'anything';

  /** What it demands of a value of one kind. */
  as<Of extends Kind>(kind: Of): Alternative & { kind: Of } {
    return this.source.alternativeOf(kind, this.nodes) as Alternative & { kind: Of };
  }
}

export class UnionForm extends Base {
  readonly type = 'union';

  override get alternatives(): Alternative[] {
    return this.source.alternativesOf(this.nodes);
  }

  /** As they are written where the schema is a plain union, and else its alternatives. */
  get options(): Form[] {
    const { anyOf, oneOf = anyOf } = plainKeywordOf(this.nodes);
    return oneOf?.map((option) => this.source.formOf([option])) ?? this.alternatives;
  }

  get discriminator(): Discriminator | undefined {
    return this.source.discriminatorOf(this.options, this.nodes);
  }
}

/** A reference with nothing but annotations beside it. */
export class ReferenceForm extends Base {
  readonly type = 'reference';

  override get alternatives(): Alternative[] {
    return this.source.alternativesOf(this.nodes);
  }

  get ref(): string {
    return plainKeywordOf(this.nodes).$ref as string;
  }

  get target(): Form {
    return this.source.formOf([this.source.resolve(this.ref)]);
  }
}
