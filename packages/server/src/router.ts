import { parameterNames } from '@samewise/core/internal';
import { decoded, isParameter } from './paths.js';

export interface Match<Value> {
  value: Value;
  /** Decoded. */
  params: Record<string, string>;
}

/** The routes that begin with the same segments. */
class Node<Value> {
  /** By their decoded text. */
  literals: Map<string, Node<Value>> | undefined;
  parameter: Node<Value> | undefined;
  /** The routes that end here. */
  readonly routes: { method: string; value: Value; names: string[] }[] = [];
}

/**
 * Finds values by method and path. A literal segment outranks a `{name}`. The cost depends on the
 * path alone, not on the number of routes, and it needs no generated code.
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
  if (isParameter(segment)) {
    node.parameter ??= new Node();
    return node.parameter;
  }
  // A route may spell a space as `%20`, as a URL does.
  const text = decoded(segment) ?? segment;
  node.literals ??= new Map();
  const next = node.literals.get(text) ?? new Node();
  node.literals.set(text, next);
  return next;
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
  { literals, parameter, routes }: Node<Value>,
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
  if (match || !parameter || text === '') return match;
  return search(parameter, sought, end, { text, before: taken });
}

function name(taken: Taken, names: string[], index = names.length - 1): Record<string, string> {
  if (!taken) return {};
  const params = name(taken.before, names, index - 1);
  params[names[index] as string] = taken.text;
  return params;
}
