import type { IncomingMessage } from 'node:http';
import { HttpException } from '@samewise/core';

/** What Express adds. Its `protocol` and `host` follow the app's `trust proxy`. */
type Mounted = IncomingMessage & { originalUrl?: string; protocol?: string; host?: string };

const HOST = /^(?:[\w.~-]+|\[[\da-f:.]+\])(?::\d*)?$/i;
const ABSOLUTE_FORM = /^https?:\/\/([^/?#]*)(.*)$/i;
/** A path and a query in which a URL would escape nothing. */
const PLAIN_TARGET = /^\/[\w\-.~!$&()*+,;=:@/%?[\]]*$/;
const DOT_SEGMENT = /\/(?:\.|%2e)/i;

/** A server is nearly always called by the name that it was last called by. */
let recent: { scheme: string; host: string; origin: string } | undefined;

/** A request's whole URL, as `new URL` would write it. Throws a 400 if it has none. */
export function urlOf(req: Mounted): string {
  const target = req.originalUrl ?? req.url ?? '/';
  if (target.startsWith('/')) return join(originOf(schemeOf(req), hostOf(req)), target);
  // RFC 9112, 3.2.2: such a target outranks `Host`. Only the connection can vouch for its scheme.
  const [, host, rest = ''] = ABSOLUTE_FORM.exec(target) ?? [];
  if (host === undefined)
    throw new HttpException(400, 'The request target must be a path or an HTTP URL');
  return join(originOf(schemeOf(req), host), rest);
}

function schemeOf({ protocol, socket }: Mounted): string {
  if (protocol === 'http' || protocol === 'https') return protocol;
  return (socket as { encrypted?: boolean }).encrypted ? 'https' : 'http';
}

function hostOf(req: Mounted): string {
  const { host, 'x-forwarded-host': forwarded } = req.headers;
  // HTTP/1.0 needs no `Host`.
  return (forwarded && req.host) || host || 'localhost';
}

function originOf(scheme: string, host: string): string {
  if (recent?.host === host && recent.scheme === scheme) return recent.origin;
  // A slash, "?", "#" or "@" in it would choose the path.
  if (!HOST.test(host) || !URL.canParse(`${scheme}://${host}`))
    throw new HttpException(400, 'The host must be a name or an address, with an optional port');
  recent = { scheme, host, origin: new URL(`${scheme}://${host}`).origin };
  return recent.origin;
}

/** It is not resolved against the origin, where `//x` would name a host. */
function join(origin: string, target: string): string {
  if (PLAIN_TARGET.test(target) && !DOT_SEGMENT.test(target)) return origin + target;
  // Node gives each byte as a character, which a URL would encode a second time.
  const escaped = target.replace(/[\x80-\xff]/g, (byte) => `%${hexOf(byte)}`);
  return new URL(origin + escaped).href;
}

function hexOf(byte: string): string {
  return byte.charCodeAt(0).toString(16).toUpperCase();
}
