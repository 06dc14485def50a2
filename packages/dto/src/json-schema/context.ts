import type { JSONSchema, Kit } from '@samewise/schema';
import type { Dto } from '../dto.js';
import type { Class } from '../instance.js';
import type { DtoOptions } from '../options.js';
import { createPlanner, type Planner } from '../plan.js';
import { nameOf } from './annotate.js';

/** How a class stands in a discriminated union. */
export interface Variant {
  property: string;
  isKept: boolean;
  /** The values of the tag that select it. None for the base class, which takes all others. */
  names?: unknown[];
}

/** The definition of a class, or of one variant of it. */
export interface ClassNode {
  type: 'object';
  target: Class;
  variant: Variant | undefined;
}

/** A constant message of the author's, and the place of its decorator among those of the field. */
export interface Message {
  text: string;
  order: number;
}

/** The definition of one object, or lists of them to any depth. */
export interface ListsNode {
  type: 'lists';
  item: JSONSchema;
  /** For a value that is neither. */
  message: Message | undefined;
}

/** The definition that lists where a class has dates, for a list in which they are not revived. */
export interface UnrevivedNode {
  type: 'unrevived';
  target: Class;
}

/** What the driver converts: a user's DTO, or a definition that it leads to. */
export type Node = Dto | ClassNode | ListsNode | UnrevivedNode;

/** The kit of one conversion, and what it has learnt of the classes. */
export interface Context extends Kit<Node, DtoOptions> {
  planOf: Planner;
  /** The classes that have no date to revive, at any depth. */
  dateless: Set<Class>;
  referToClass(target: Class, variant?: Variant): JSONSchema;
  referToUnrevived(target: Class): JSONSchema;
  /** There is one such definition for each `owner` and message. */
  referToLists(owner: unknown, lists: Omit<ListsNode, 'type'>, name?: string): JSONSchema;
}

const contexts = new WeakMap<object, Context>();

/** The context of the conversion that a kit belongs to. */
export function contextOf(kit: Kit<Node, DtoOptions>): Context {
  const context = contexts.get(kit) ?? createContext(kit);
  contexts.set(kit, context);
  return context;
}

function createContext(kit: Kit<Node, DtoOptions>): Context {
  const classes = new Map<Class, Map<string, JSONSchema>>();
  const owners = new Map<unknown, Map<string, JSONSchema>>();
  const unrevived = new Map<Class, JSONSchema>();

  function referToClass(target: Class, variant?: Variant): JSONSchema {
    const variants = classes.get(target) ?? new Map<string, JSONSchema>();
    classes.set(target, variants);
    const key = JSON.stringify(variant ?? null);
    if (!variants.has(key))
      variants.set(key, kit.refer({ type: 'object', target, variant }, nameOf(target)));
    return { ...variants.get(key) };
  }

  function referToLists(owner: unknown, lists: Omit<ListsNode, 'type'>, name?: string): JSONSchema {
    const wordings = owners.get(owner) ?? new Map<string, JSONSchema>();
    owners.set(owner, wordings);
    const key = JSON.stringify(lists.message ?? null);
    if (!wordings.has(key)) wordings.set(key, kit.refer({ type: 'lists', ...lists }, name));
    return { ...wordings.get(key) };
  }

  function referToUnrevived(target: Class): JSONSchema {
    if (!unrevived.has(target)) unrevived.set(target, kit.refer({ type: 'unrevived', target }));
    return { ...unrevived.get(target) };
  }

  const planOf = createPlanner(kit.options, kit.typeMode);
  return { ...kit, planOf, dateless: new Set(), referToClass, referToLists, referToUnrevived };
}
