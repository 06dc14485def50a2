import { urlencode, wellFormed } from '../../../../core/src/codec/fields-encode.js';
import { encodeHeaders } from '../../../../core/src/codec/headers-encode.js';
import { encodePart } from '../../../../core/src/codec/url-encode.js';
import { HttpException } from '../../../../core/src/errors/http-exception.js';
import { hasOwn } from '../../../../schema/src/model/values.js';
import type { Api, Route, Scheme } from './route.js';

/** A secret, and where it goes. */
export type Credential = Scheme & { secret: string };

/** The credentials that a route is sent, of those that the caller has. */
export function credentialsOf(
  auth: string | Record<string, string | undefined> | undefined,
  { security }: Route,
  { schemes = {} }: Api,
): Credential[] {
  const known = Object.keys(schemes);
  if (typeof auth === 'string') {
    const name = security?.[0]?.[0] ?? known[0];
    const scheme = name === undefined ? undefined : schemes[name];
    return [{ type: 'bearer', ...scheme, secret: auth } as Credential];
  }
  const secrets = auth ?? {};
  const given = Object.keys(secrets).filter((name) => secrets[name] !== undefined);
  const unknown = given.find((name) => !hasOwn(schemes, name));
  if (unknown !== undefined) {
    const choice = known.join(', ') || 'none';
    throw new HttpException(0, `auth names the scheme "${unknown}", but the API has ${choice}`);
  }
  const way = security ? security.find((all) => all.every((name) => given.includes(name))) : given;
  return (way ?? []).map((name) => ({ ...schemes[name], secret: secrets[name] }) as Credential);
}

/** Adds a credential to a request, and gives its URL. What the caller has set by hand stays. */
export function authorize(url: string, headers: Headers, credential: Credential): string {
  if (credential.type !== 'query') {
    encodePart('headers', () => encodeHeaders(headerOf(credential, headers), headers));
    return url;
  }
  const { name, secret } = credential;
  const [, search] = url.split('?');
  if (new URLSearchParams(search).has(name)) return url;
  return url + (search ? '&' : '?') + encodePart('query', () => urlencode({ [name]: secret }));
}

function headerOf(credential: Credential, headers: Headers): Record<string, string> {
  const { type, name = 'authorization', secret } = credential;
  if (type === 'cookie') {
    const cookies = headers.get('cookie')?.split(/;\s*/) ?? [];
    if (cookies.some((cookie) => cookie.startsWith(`${name}=`))) return {};
    const own = `${name}=${encodeURIComponent(wellFormed(secret))}`;
    return { cookie: [...cookies, own].join('; ') };
  }
  if (headers.has(name)) return {};
  if (type === 'basic') return { [name]: `Basic ${base64Of(secret)}` };
  return { [name]: type === 'bearer' ? `Bearer ${secret}` : secret };
}

function base64Of(text: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(wellFormed(text))));
}
