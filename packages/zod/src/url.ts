import type { Fragment, JSONSchema, Kit } from '@samewise/schema';
import { both } from '@samewise/schema';
import type { Def, Schema } from './internals.js';
import { has } from './version.js';

interface UrlOptions {
  protocol?: RegExp;
  hostname?: RegExp;
  normalize?: boolean;
}

/** The `protocol` of `z.httpUrl()`. */
const HTTP = '^https?$';

/** Zod checks a URL with the platform's parser, and then tidies it. */
export function convertUrl(kit: Kit<Schema>, def: Def, owner: Schema): Fragment {
  const options = def as UrlOptions;
  const rule =
    kit.purpose === 'document' ? documented(kit, options) : validated(kit, options, owner);
  const fragment = kit.pipe(kit.check(rule), tidying(kit, options, owner), 'url');
  if (kit.typeMode === 'input') return fragment;
  return { ...fragment, schema: { type: 'string', ...rule } };
}

function documented(kit: Kit<Schema>, options: UrlOptions): JSONSchema {
  const isHttp = options.protocol?.source === HTTP;
  const lead = { format: 'uri', ...(isHttp && { pattern: '^https?://' }) };
  const hasRules = options.hostname || (options.protocol && !isHttp);
  if (hasRules) return both(lead, parsed(kit, options));
  return kit.roughly('url', lead, 'The URL parser refuses some text that the format takes.');
}

function validated(kit: Kit<Schema>, options: UrlOptions, owner: Schema): JSONSchema {
  const isHttp = options.protocol?.source === HTTP && !options.normalize;
  const lead = isHttp && has(owner, 'requiresSlashes') ? /^\s*https?:\/\//i : /:/;
  const rule = both({ ...kit.matching(lead), 'x-format': 'url' }, parsed(kit, options));
  return has(owner, 'trimsUrls') ? rule : both(rule, kit.exactly('url', { name: 'url' }));
}

function parsed(kit: Kit<Schema>, options: UrlOptions): JSONSchema {
  const [protocol, hostname] = [options.protocol, options.hostname].map(
    (regex): [string, string] | undefined => regex && [regex.source, regex.flags],
  );
  return kit.exactly('url', { name: 'trimmedUrl', protocol, hostname });
}

function tidying(kit: Kit<Schema>, { normalize }: UrlOptions, owner: Schema): Fragment {
  const space = has(owner, 'cleansAddresses') ? 'removeUrlSpace' : 'trim';
  const isRewritten = normalize || !has(owner, 'trimsUrls');
  const step = kit.step({ name: isRewritten ? 'href' : space }, 'string', { type: 'string' });
  // The earliest releases then drop a last slash unless the text had one, which no step can tell.
  const isFollowed = has(owner, 'trimsUrls') || kit.purpose === 'document';
  return isFollowed ? step : { ...step, steps: undefined };
}
