import { toContract } from '@samewise/contract';
import { HttpException } from '@samewise/core';
import { answerFailure } from '@samewise/core/internal';
import { stringify } from 'yaml';
import { documentForPage, pageOf, START_SCRIPT } from './page.js';
import {
  type Described,
  type OpenAPIDocument,
  type OpenAPIOptions,
  toOpenAPI,
} from './to-openapi.js';

export interface DocsOptions extends OpenAPIOptions {
  /**
   * Scalar's `dist/browser/standalone.js`: its URL, or a function that gives its content for this
   * handler to serve. Default: a public CDN.
   */
  scalar?: string | (() => string | Uint8Array | Promise<string | Uint8Array>);
}

const CDN = 'https://cdn.jsdelivr.net/npm/@scalar/api-reference@1.46.4/dist/browser/standalone.js';
const SCRIPT = 'text/javascript; charset=utf-8';

/** Makes a Fetch handler that serves a docs page, and the document as JSON and as YAML. */
export function docsHandler(
  api: Described,
  options: DocsOptions = {},
): (request: Request) => Promise<Response> {
  // A wrong argument shows at start-up, though nothing is converted until the first request.
  toContract(api, { filter: () => false });
  const { scalar = CDN, ...described } = options;
  let cached: OpenAPIDocument | undefined;
  function document(): OpenAPIDocument {
    cached ??= toOpenAPI(api, described);
    return cached;
  }

  const formats: Record<
    string,
    [type: string, write: () => string | Uint8Array | Promise<string | Uint8Array>]
  > = {
    html: [
      'text/html; charset=utf-8',
      () => pageOf(document().info.title, typeof scalar === 'string' ? scalar : '?format=scalar'),
    ],
    json: ['application/json', () => JSON.stringify(document(), null, 2)],
    // Under YAML 1.1 rules, so that an older reader does not take "no" or a date for another type.
    yaml: ['application/yaml', () => stringify(document(), { version: '1.1' })],
    start: [SCRIPT, () => START_SCRIPT],
    page: ['application/json', () => documentForPage(document())],
    ...(typeof scalar === 'function' && { scalar: [SCRIPT, scalar] }),
  };

  return async (request) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      const headers = { allow: 'GET, HEAD' };
      return refuse(
        request,
        new HttpException(405, 'The docs take GET and HEAD', undefined, { headers }),
      );
    }
    const { pathname, searchParams } = new URL(request.url);
    const name = searchParams.get('format') ?? /\.(json|yaml)$/.exec(pathname)?.[1] ?? 'html';
    const [type, write] = (Object.hasOwn(formats, name) && formats[name]) || [];
    if (!type || !write)
      return refuse(request, new HttpException(400, 'The format must be html, json or yaml'));
    const headers = { 'content-type': type, 'x-content-type-options': 'nosniff' };
    return new Response(request.method === 'HEAD' ? null : ((await write()) as BodyInit), {
      headers,
    });
  };
}

function refuse(request: Request, error: HttpException): Promise<Response> {
  return answerFailure(error, request as never);
}
