import { parameterNames } from '@samewise/core/internal';
import { affixesOf, decoded, isWildcard } from './paths.js';

export interface Match<Value> {
  value: Value;
  /** Decoded. */
  params: Record<string, string>;
}

/** The routes that begin with the same segments. */
class Node<Value> {
  /** By their decoded text. */
  literals: Map<string, Node<Value>> | undefined;
  /** With the text around each `{name}`. More text comes first. */
  readonly parameters: { before: string; after: string; next: Node<Value> }[] = [];
  wildcard: Node<Value> | undefined;
  /** The routes that end here. */
  readonly routes: { method: string; value: Value; names: string[] }[] = [];
}

/**
 * Finds values by method and path. A literal segment outranks `{name}.pdf`, then come `{name}` and
 * `{name*}`. The cost depends on the path, not on the number of routes, and no code is generated.
 */
export class Router<Value> {
  readonly methods: Set<string> = new Set();
  private readonly root = new Node<Value>();

  /** Adds a route, unless a value already matches the same requests. Then it gives that value. */
  add(method: string, path: string, value: Value): Value | undefined {
    const { routes } = path.split('/').slice(1).reduce(grow, this.root);
    const rival = routes.find((route) => route.method === method);
    if (rival) return rival.value;
    routes.push({ method, value, names: parameterNames(path) });
    this.methods.add(method);
    return undefined;
  }

  /** Takes a path from `pathOf`. One with a broken escape matches nothing. */
  find(method: string, path: string): Match<Value> | undefined {
    const isEscaped = path.includes('%');
    if (isEscaped && decoded(path) === undefined) return undefined;
    return search(this.root, { method, path, isEscaped }, 0, undefined);
  }
}

/** The node that a segment of a route leads to. It is made if it is new. */
function grow<Value>(node: Node<Value>, segment: string): Node<Value> {
  if (isWildcard(segment)) {
    node.wildcard ??= new Node();
    return node.wildcard;
  }
  const affixes = affixesOf(segment);
  if (affixes) return growParameter(node, plain(affixes[0]), plain(affixes[1]));
  const text = plain(segment);
  node.literals ??= new Map();
  const next = node.literals.get(text) ?? new Node();
  node.literals.set(text, next);
  return next;
}

function growParameter<Value>(
  { parameters }: Node<Value>,
  before: string,
  after: string,
): Node<Value> {
  const known = parameters.find((each) => each.before === before && each.after === after);
  if (known) return known.next;
  const next = new Node<Value>();
  parameters.push({ before, after, next });
  parameters.sort((a, b) => (b.before + b.after).length - (a.before + a.after).length);
  return next;
}

/** A route may spell a space as `%20`, as a URL does. */
function plain(text: string): string {
  return decoded(text) ?? text;
}

interface Sought {
  method: string;
  path: string;
  isEscaped: boolean;
}

/** The segments that parameters have taken, the last first. */
type Taken = { text: string; before: Taken } | undefined;

/** Matches the path from the slash at `start` on. */
function search<Value>(
  { literals, parameters, wildcard, routes }: Node<Value>,
  sought: Sought,
  start: number,
  taken: Taken,
): Match<Value> | undefined {
  const { method, path, isEscaped } = sought;
  if (start === path.length) {
    const route = routes.find((each) => each.method === method);
    return route && { value: route.value, params: name(taken, route.names) };
  }
  const slash = path.indexOf('/', start + 1);
  const end = slash < 0 ? path.length : slash;
  const sent = path.slice(start + 1, end);
  const text = isEscaped ? decodeURIComponent(sent) : sent;
  const literal = literals?.get(text);
  const match = literal && search(literal, sought, end, taken);
  if (match || text === '') return match;
  for (const { before, after, next } of parameters) {
    const value = before || after ? between(text, before, after) : text;
    const found = value && search(next, sought, end, { text: value, before: taken });
    if (found) return found;
  }
  if (!wildcard) return undefined;
  const rest = decodeURIComponent(path.slice(start + 1));
  return search(wildcard, sought, path.length, { text: rest, before: taken });
}

/** What a segment holds between two texts, if it has both. No parameter is ever `.` or `..`. */
function between(text: string, before: string, after: string): string | undefined {
  if (!text.startsWith(before) || !text.endsWith(after)) return undefined;
  const value = text.slice(before.length, Math.max(text.length - after.length, 0));
  return /^\.{0,2}$/.test(value) ? undefined : value;
}

function name(taken: Taken, names: string[], index = names.length - 1): Record<string, string> {
  if (!taken) return {};
  const params = name(taken.before, names, index - 1);
  params[names[index] as string] = taken.text;
  return params;
}
