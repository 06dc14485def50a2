import { ADDED_LATER } from '../../../../../ajv-client/src/added-later.js';
import { REQUIRED } from '../../../../../ajv-client/src/messages.js';
import { MOST_ISSUES } from '../../../../../ajv-client/src/most-issues.js';
import { asJSON } from '../../../../../core/src/codec/as-json.js';
import { contentTypeOf } from '../../../../../core/src/codec/body-encode.js';
import { splitList } from '../../../../../core/src/codec/header-list.js';
import { isForm, isJSON, URLENCODED } from '../../../../../core/src/codec/media-type.js';
import { parameterNames } from '../../../../../core/src/codec/path-encode.js';
import { invalidRequest } from '../../../../../core/src/errors/invalid-request.js';
import type { Issue } from '../../../../../core/src/errors/issue.js';
import { isFields, withJSONFields } from '../json.js';
import type { Api, Part, Route, Schema } from '../route.js';
import { createScope } from './evaluate.js';
import { keysOf, nodesOf } from './nodes.js';
import type { Node } from './scope.js';
import { asSent, createTextScope } from './text.js';

type Found = Omit<Issue, 'in'>[];

/** Throws the error of a request that the server would refuse. */
export function throwIssues(issues: Issue[]): void {
  // Checking stops past the limit, so the other issues cannot be counted.
  if (issues.length > 0)
    throw invalidRequest(0, issues, MOST_ISSUES, 0, issues.length > MOST_ISSUES);
}

/** The issues of the parameters that a path has. */
export function checkParams(params: unknown, route: Route, api: Api): Issue[] {
  const { path, jsonFields } = route;
  return issuesOf('params', route, (schema) => {
    const given = Object(withJSONFields(params, jsonFields?.params));
    const entries = parameterNames(path).map((name) => {
      const value = asJSON(given[name]);
      // A wildcard's segments arrive as one text or as a list, whichever the server wants.
      return [name, path.includes(`{${name}*}`) ? [value].flat().join('/') : value];
    });
    const split = path.includes('*}') ? (text: string): string[] => text.split('/') : undefined;
    return createTextScope(api, { split }).evaluate(schema, Object.fromEntries(entries)).failures;
  });
}

/** The issues of a query. */
export function checkQuery(query: unknown, route: Route, api: Api): Issue[] {
  return issuesOf('query', route, (schema) =>
    checkFields(schema, withJSONFields(query ?? {}, route.jsonFields?.query), false, api),
  );
}

/** The issues of the headers that are declared. Every hop adds others. */
export function checkHeaders(headers: Headers, route: Route, api: Api): Issue[] {
  return issuesOf('headers', route, (schema) => {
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
export function checkBody(body: unknown, headers: Headers, route: Route, api: Api): Issue[] {
  return issuesOf('body', route, (schema) => {
    const type = contentTypeOf(headers);
    const isOptional = (schema as Node)['x-optional'];
    const check = (value: unknown): Found => createScope(api).evaluate(schema, value).failures;
    if (body === undefined) return isOptional ? [] : [{ path: [], message: REQUIRED }];
    if (body instanceof Blob) {
      const takesFile = nodesOf(schema, api).some((node) => node['x-native'] === 'file');
      const file = asSent(body, headers.get('content-type') ?? undefined);
      return takesFile && file.size > 0 ? check(file) : [];
    }
    if (!isForm(type)) return body === '' && !isJSON(type) ? [] : check(asJSON(body));

    const place = type === URLENCODED ? 'urlencoded' : 'multipart';
    const isBlank = place === 'urlencoded' && Object.keys(asJSON(body) as object).length === 0;
    if (isBlank && isOptional) return [];
    return checkFields(schema, withJSONFields(body, route.jsonFields?.[place]), true, api);
  });
}

function checkFields(schema: Schema, fields: unknown, isForm: boolean, api: Api): Found {
  if (!isFields(fields)) return [];
  const { failures } = createTextScope(api, { isForm }).evaluateMember(schema, asJSON(fields));
  // The server reads `a[b]` as a member of `a`, unless that very name is declared.
  const isNested = (key: string): boolean =>
    key.includes('[') && !keysOf(schema, api).includes(key);
  return failures.length > 0 && Object.keys(fields).some(isNested) ? [] : failures;
}

function issuesOf(part: Part, { rules }: Route, check: (schema: Schema) => Found): Issue[] {
  const schema = rules?.[part];
  if (schema === undefined) return [];
  try {
    const issues = check(schema).map(({ path, message }): Issue => ({ in: part, path, message }));
    return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
  } catch {
    // It is raw bytes or a `FormData`, or is deeper than the stack. Only the server can read it.
    return [];
  }
}
