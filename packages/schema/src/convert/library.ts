import type { Fragment } from '../kit/fragment.js';
import type { Kit } from '../kit/kit.js';
import type { ConversionOptions, Loss } from '../model/options.js';

/** What an adapter tells the driver about its library. Most libraries' nodes are their schemas. */
export interface Library<Schema, Options = ConversionOptions<Schema>, Node = Schema> {
  /** The adapter's package name, which keys its global definitions. */
  name: string;
  /** Whether a value is a schema of this library. */
  owns(value: unknown): value is Schema;
  /** The key of a node's row. A large schema is split at `intersection`, and at each `*object*`. */
  typeOf(node: Node): string;
  /** How each type of node converts. A type with no row is a loss, and so is a row that throws. */
  nodes: Record<string, (kit: Kit<Node, Options>, node: Node) => Fragment>;
  /** Adds what a node of any type may have, such as rules, a default and metadata. */
  refine?(kit: Kit<Node, Options>, node: Node, fragment: Fragment): Fragment;
  /** A loss of the whole conversion, such as that of an untested version. It is listed at the root. */
  wholeLoss?(root: Node): Pick<Loss, 'rule' | 'message'> | undefined;
  /** What equal nodes share. Default: a node is equal to itself alone. */
  keyOf?(node: Node): unknown;
  /** The schema that a node stands for in `definitions` and `overrideSchema`, if it is not itself. */
  schemaOf?(node: Node): Schema | undefined;
}
