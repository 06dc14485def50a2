import { addRoute, createRouter, findRoute, type MatchedRoute, type RouterContext } from 'rou3';
import { compileRouter } from 'rou3/compiler';

/** The characters that stand for themselves in a path, to a URL parser and to rou3 alike. */
const PLAIN = /^[\w./~-]*$/;
const PARAMETER = /^\{([^{}]+)\}$/;

/** Past this many routes, compiled code is too large for the engine to optimise. */
const MOST_COMPILED = 500;

type Match<Data> = (method: string, path: string) => MatchedRoute<Data> | undefined;

interface Entry<Value> {
  value: Value;
  /** Each parameter's name, and rou3's name for it. */
  names: [own: string, theirs: string][];
}

/** Finds values by method and path. A literal segment outranks a `{name}`. */
export class Router<Value> {
  readonly methods: Set<string> = new Set();
  private readonly tree = createRouter<Entry<Value>>();
  private readonly patterns = new Map<string, Value>();
  private match: Match<Entry<Value>> | undefined;

  /** Adds a route, unless a value already matches the same requests. Then it gives that value. */
  add(method: string, path: string, value: Value): Value | undefined {
    const names: Entry<Value>['names'] = [];
    const segments = path.split('/').map((segment) => {
      const name = PARAMETER.exec(segment)?.[1];
      if (!name) return encode(decodeLiteral(segment));
      names.push([name, `p${names.length}`]);
      return `:p${names.length - 1}`;
    });
    const pattern = segments.join('/') || '/';
    const rival = this.patterns.get(method + pattern);
    if (rival) return rival;
    this.patterns.set(method + pattern, value);
    this.methods.add(method);
    this.match = undefined;
    addRoute(this.tree, method, pattern, { value, names });
    return undefined;
  }

  /** Takes a path from `pathOf`. The parameters come decoded. */
  find(method: string, path: string): { value: Value; params: Record<string, string> } | undefined {
    this.match ??= matcherOf(this.tree, this.patterns.size);
    const found = this.match(method, path);
    if (!found) return undefined;
    const params: Record<string, string> = {};
    for (const [own, theirs] of found.data.names) {
      const text = found.params?.[theirs];
      if (!text) return undefined;
      params[own] = text.includes('%') ? decodeURIComponent(text) : text;
    }
    return { value: found.data.value, params };
  }
}

/** A URL's path, with one spelling for each character; none if an escape is broken. */
export function pathOf(url: string): string | undefined {
  const start = url.indexOf('/', url.indexOf(':') + 3);
  const mark = url.indexOf('?', start);
  const path = url.slice(start, mark < 0 ? undefined : mark);
  if (PLAIN.test(path)) return path;
  try {
    const segments = path.replace(/#.*/, '').split('/');
    return segments.map((segment) => encode(decodeURIComponent(segment))).join('/');
  } catch {
    return undefined;
  }
}

/** The names of a path's parameters. */
export function parametersOf(path: string): string[] {
  return path.split('/').flatMap((segment) => PARAMETER.exec(segment)?.[1] ?? []);
}

/** Why a path cannot be a route, if it cannot. */
export function flawOf(path: string): string | undefined {
  const literals = path.split('/').filter((segment) => !PARAMETER.test(segment));
  const names = parametersOf(path);
  if (literals.some((text) => /[{}]|^[:*]/.test(text)))
    return 'a parameter is one whole segment, written as {name}';
  if (literals.some((text) => /[?#]|^\.\.?$/.test(text)))
    return 'a path cannot hold "?", "#", "." or ".."';
  if (names.includes('__proto__') || new Set(names).size < names.length)
    return 'each parameter needs a name of its own';
  return undefined;
}

function matcherOf<Data>(tree: RouterContext<Data>, size: number): Match<Data> {
  try {
    if (size <= MOST_COMPILED) return compileRouter(tree);
  } catch {
    // Code generation is forbidden here.
  }
  return (method, path) => findRoute(tree, method, path);
}

function encode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** A route may spell a space as `%20`, as a URL does. */
function decodeLiteral(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
