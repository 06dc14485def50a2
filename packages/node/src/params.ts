import type { IncomingMessage } from 'node:http';
import { unescape as decodeSegment } from 'node:querystring';

type Params = Record<string, string | string[]>;

const NEXT_META = /* @__PURE__ */ Symbol.for('NextInternalRequestMeta');

type Routed = IncomingMessage & {
  params?: Params;
  query?: Params;
  [NEXT_META]?: { params?: Params };
};

/** The path parameters that Express or Next.js has found. */
export function paramsOf(req: Routed, url: string): Params {
  // Behind a custom server, `req.params` are those of the route that leads to Next.js.
  const params = req[NEXT_META] ? req[NEXT_META].params : req.params;
  if (params) return { ...params };
  return req.query ? dynamicSegments(req.query, new URL(url)) : {};
}

/** Next.js merges them into `req.query`. They stand in the path, and not so in the URL's query. */
function dynamicSegments(query: Params, { pathname, searchParams }: URL): Params {
  const segments = pathname.split('/').map((segment) => decodeSegment(segment));
  const entries = Object.entries(query).filter(([name, value]) => {
    const values = [value].flat();
    const isSent = JSON.stringify(searchParams.getAll(name)) === JSON.stringify(values);
    return !isSent && values.every((item) => segments.includes(item));
  });
  return Object.fromEntries(entries);
}
