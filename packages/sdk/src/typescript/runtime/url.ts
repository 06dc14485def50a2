import { encodePart, encodeUrl } from '../../../../core/src/codec/url-encode.js';
import { HttpException } from '../../../../core/src/errors/http-exception.js';
import { withJSONFields } from './json.js';
import type { Route } from './route.js';
import type { CallInput } from './types.js';

/** The URL of a call. With no base URL, it is a path. */
export function urlOf(route: Route, baseUrl: string | URL | undefined, input: CallInput): string {
  const { path, listParams = [], jsonFields } = route;
  const params = encodePart('params', () => withJSONFields(input.params, jsonFields?.params));
  const query = encodePart('query', () => withJSONFields(input.query, jsonFields?.query));
  const origin = String(baseUrl ?? '').replace(/\/+$/, '');
  return origin + encodeUrl(path, { params, query }, (name) => listParams.includes(name));
}

/** Throws for what `fetch` would refuse, since its message quotes the URL with any credential. */
export function checkBaseUrl(baseUrl: string | URL | undefined): void {
  if (isBaseUrl(String(baseUrl ?? ''))) return;
  const message = baseUrl
    ? 'The baseUrl must be an http or https URL with no query and no password'
    : 'There is no baseUrl. Give one to createClient';
  throw new HttpException(0, message);
}

function isBaseUrl(text: string): boolean {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  try {
    const { protocol, username, password } = new URL(text || '/', page);
    const isWeb = page !== undefined || /^https?:$/.test(protocol);
    return isWeb && !username && !password && !/[?#]/.test(text);
  } catch {
    return false;
  }
}
