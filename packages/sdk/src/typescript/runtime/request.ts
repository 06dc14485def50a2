import { encodeHeaders } from '../../../../core/src/codec/headers-encode.js';
import { encodePart } from '../../../../core/src/codec/url-encode.js';
import type { Issue } from '../../../../core/src/errors/issue.js';
import { authorize, credentialsOf } from './auth.js';
import { bodyOf } from './body.js';
import { headersOf } from './headers.js';
import type { BodyInit } from './platform.js';
import type { Api, Route } from './route.js';
import type { CallInput, ClientOptions } from './types.js';
import { checkBaseUrl, urlOf } from './url.js';
import * as validation from './validation/parts.js';

/** Writes the request of a call. It throws for one that cannot be sent, or that the server would refuse. */
export async function prepareRequest(
  route: Route,
  api: Api,
  defaults: ClientOptions,
  input: CallInput,
): Promise<{ url: string; headers: Headers; body: BodyInit | undefined }> {
  const baseUrl = input.baseUrl ?? defaults.baseUrl ?? api.baseUrl;
  const isChecked = !(input.disableClientValidation ?? defaults.disableClientValidation);
  const checked = isChecked ? route : { ...route, rules: {} };

  // The input is read before any needless wait, so the caller may go on to change its objects.
  let url = urlOf(route, baseUrl, input);
  const paramsIssues = validation.checkParams(input.params, checked, api);
  const queryIssues = validation.checkQuery(input.query, checked, api);
  const given = typeof input.headers === 'function' ? await input.headers() : input.headers;
  const own = headersOf(given, route);
  const body = encodePart('body', () => bodyOf(input.body, route, own));
  const bodyIssues = validation.checkBody(input.body, own, checked, api);

  const headers = headersOf(await ask(defaults.headers), route);
  // One type cannot suit all the bodies of an API.
  headers.delete('content-type');
  encodeHeaders(own, headers);
  const credentials = credentialsOf(await ask(input.auth ?? defaults.auth), route, api);
  for (const credential of credentials) url = authorize(url, headers, credential);

  const isSupplied = ({ path }: Issue): boolean =>
    credentials.some(({ type, name }) => type === 'query' && name === path[0]);
  validation.throwIssues([
    ...paramsIssues,
    ...queryIssues.filter((issue) => !isSupplied(issue)),
    ...validation.checkHeaders(headers, checked, api),
    ...bodyIssues,
  ]);
  checkBaseUrl(baseUrl);
  return { url, headers, body };
}

function ask<Value>(source: Value | (() => Value | Promise<Value>)): Value | Promise<Value> {
  return typeof source === 'function' ? (source as () => Value)() : source;
}
