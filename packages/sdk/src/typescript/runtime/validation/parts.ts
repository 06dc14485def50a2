import { ADDED_LATER } from '../../../../../ajv-client/src/added-later.js';
import { REQUIRED } from '../../../../../ajv-client/src/messages.js';
import { MOST_ISSUES } from '../../../../../ajv-client/src/most-issues.js';
import { asJSON } from '../../../../../core/src/codec/as-json.js';
import { contentTypeOf } from '../../../../../core/src/codec/body-encode.js';
import { splitList } from '../../../../../core/src/codec/header-list.js';
import { isForm, isJSON, URLENCODED } from '../../../../../core/src/codec/media-type.js';
import { parameterNames } from '../../../../../core/src/codec/path-encode.js';
import { invalidRequest } from '../../../../../core/src/errors/invalid.js';
import type { Issue } from '../../../../../core/src/errors/issue.js';
import { isFields } from '../json.js';
import type { Api, Part, Schema } from '../route.js';
import { createScope } from './evaluate.js';
import { type Node, resolve } from './scope.js';
import { asSent, createTextScope } from './text.js';
import type { Failure } from './verdict.js';

type Rules = Schema | undefined;

/** Throws the error of a request that the server would refuse. */
export function throwIssues(issues: Issue[]): void {
  // Checking stops past the limit, so the other issues cannot be counted.
  if (issues.length > 0)
    throw invalidRequest(0, issues, MOST_ISSUES, 0, issues.length > MOST_ISSUES);
}

/** The issues of the parameters that a path has. */
export function checkParams(rules: Rules, params: unknown, path: string, api: Api): Issue[] {
  return issuesOf('params', rules, (schema) => {
    const entries = parameterNames(path).map((name) => {
      const value = asJSON(Object(params)[name]);
      // A wildcard's segments arrive as one text or as a list, whichever the server wants.
      return [name, path.includes(`{${name}*}`) ? [value].flat().join('/') : value];
    });
    const split = path.includes('*}') ? (text: string) => text.split('/') : undefined;
    return createTextScope(api, { split }).evaluate(schema, Object.fromEntries(entries)).failures;
  });
}

/** The issues of a query. */
export function checkQuery(rules: Rules, query: unknown, api: Api): Issue[] {
  return issuesOf('query', rules, (schema) => checkFields(schema, query ?? {}, false, api));
}

/** The issues of the headers that are declared. Every hop adds others. */
export function checkHeaders(rules: Rules, headers: Headers, api: Api): Issue[] {
  return issuesOf('headers', rules, (schema) => {
    const sent = new Map(headers);
    const entries = keysOf(schema, api).map((name) => [name, sent.get(name.toLowerCase())]);
    const declared = Object.fromEntries(entries.filter(([, text]) => text !== undefined));
    const mayBeAdded = (name: string): boolean => ADDED_LATER.test(name);
    const scope = createTextScope(api, { split: splitList, mayBeAdded });
    // A rule of the whole, such as a count, may be met by the other headers.
    return scope.evaluate(schema, declared).failures.filter(({ path }) => path.length > 0);
  });
}

/** The issues of a body. `headers` are those that it is sent with. */
export function checkBody(rules: Rules, body: unknown, headers: Headers, api: Api): Issue[] {
  return issuesOf('body', rules, (schema) => {
    const type = contentTypeOf(headers);
    const isOptional = (schema as Node)['x-optional'];
    if (body === undefined) return isOptional ? [] : [{ path: [], message: REQUIRED }];
    if (body instanceof Blob) {
      const takesFile = nodesOf(schema, api).some((node) => node['x-native'] === 'file');
      if (!takesFile || body.size === 0) return [];
      return createScope(api).evaluate(schema, asSent(body, headers.get('content-type') ?? ''))
        .failures;
    }
    if (isForm(type)) {
      const isAbsent = type === URLENCODED && Object.keys(asJSON(body) as object).length === 0;
      return isAbsent && isOptional ? [] : checkFields(schema, body, true, api);
    }
    return body === '' && !isJSON(type)
      ? []
      : createScope(api).evaluate(schema, asJSON(body)).failures;
  });
}

function checkFields(schema: Schema, fields: unknown, isForm: boolean, api: Api): Failure[] {
  if (!isFields(fields)) return [];
  const { failures } = createTextScope(api, { isForm }).evaluate(schema, asJSON(fields));
  // The server reads `a[b]` as a member of `a`, unless that very name is declared.
  const isNested = (key: string): boolean =>
    key.includes('[') && !keysOf(schema, api).includes(key);
  return failures.length > 0 && Object.keys(fields).some(isNested) ? [] : failures;
}

function issuesOf(
  part: Part,
  rules: Rules,
  check: (schema: Schema) => Omit<Issue, 'in'>[],
): Issue[] {
  if (rules === undefined) return [];
  try {
    const issues = check(rules).map(({ path, message }): Issue => ({ in: part, path, message }));
    return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
  } catch {
    // It is raw bytes or a `FormData`, or is deeper than the stack. Only the server can read it.
    return [];
  }
}

/** The keys that a schema names for its value. */
function keysOf(schema: Schema, api: Api): string[] {
  return nodesOf(schema, api).flatMap(
    ({ properties = {}, required = [], dependentRequired = {} }) => [
      ...Object.keys(properties),
      ...required,
      ...Object.entries(dependentRequired).flat(2),
    ],
  );
}

/** The nodes that judge a value itself, and not its members. */
function nodesOf(root: Schema, api: Api): Node[] {
  const schemas = new Set<Rules>([root]);
  const nodes: Node[] = [];
  // A set's iterator also meets what is added on the way.
  for (const schema of schemas) {
    if (typeof schema !== 'object') continue;
    const node = schema as Node;
    nodes.push(node);
    const { $ref, allOf, anyOf, oneOf, 'x-after': after } = node;
    const target = $ref === undefined ? undefined : resolve($ref, api);
    const inner = [target, allOf, anyOf, oneOf, node.then, node.else, after?.schema];
    for (const each of inner.flat()) schemas.add(each);
  }
  return nodes;
}
