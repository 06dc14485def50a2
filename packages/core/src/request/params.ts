import type { Expected } from '../codec/expected.js';
import type { FieldLimits } from '../codec/field-tree.js';
import { decodeParams, type RawParams } from '../codec/named-text.js';
import type { PathIssue } from '../errors/issue.js';
import type { Incoming } from '../handler/exchange.js';

/** Reads the parameters that a router found into the value that their schema judges. */
export function readParams(
  request: Incoming,
  expected: Expected,
  limits: FieldLimits,
  issues: PathIssue[],
): unknown {
  const params = request.valid.params as RawParams;
  return decodeParams(params, expected, limits, issues, (name) => segmentOf(request, name));
}

/** The text of the URL that a parameter was decoded from. Any router may have done that. */
function segmentOf({ url, route, valid }: Incoming, name: string): string | undefined {
  const segments = new URL(url).pathname.replace(/\/$/, '').split('/');
  const declared = route.path.split('/');
  const place = declared.findIndex((segment) => segment.includes(`{${name}}`));
  const [before = '', after = ''] = declared[place]?.split(`{${name}}`) ?? [];
  // A prefix may stand before the route, so places are counted from the end.
  const candidates = place < 0 ? segments : [segments.at(place - declared.length), ...segments];
  return candidates
    .map((segment = '') => segment.slice(before.length, segment.length - after.length))
    .find((text) => {
      try {
        return decodeURIComponent(text) === (valid.params as RawParams)[name];
      } catch {
        return false;
      }
    });
}
