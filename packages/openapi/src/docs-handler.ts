import { type Contract, toContract } from '@samewise/contract';
import { HttpException } from '@samewise/core';
import { answerFailure } from '@samewise/core/internal';
import { describeValue } from '@samewise/schema/internal';
import { stringify } from 'yaml';
import { type Asset, type Assets, findAssets, withoutRemoteImages } from './assets.js';
import { checkDocsOptions, type DocsOptions } from './docs-options.js';
import { PAGE_STYLE, pageOf, startScriptOf } from './page.js';
import { documentForMarkdoc, documentForPage } from './page-document.js';
import { type Described, type OpenAPIDocument, toOpenAPI } from './to-openapi.js';
import { UIS } from './uis.js';

export type { DocsOptions };

type Content = string | Uint8Array;
/** `write` gives nothing for a file that this handler does not serve. */
type Format = [type: string, write: () => Content | Promise<Content | undefined>];

const EMPTY: Contract = {
  version: 1,
  prefix: '',
  operations: [],
  definitions: { document: {}, validate: {} },
  securitySchemes: {},
};
const SCRIPT = 'text/javascript; charset=utf-8';
const STYLE = 'text/css; charset=utf-8';

/**
 * Makes a Fetch handler that serves a docs page, and the document as JSON and as YAML. For a
 * handler inside the API that it describes, give a function that returns the API.
 *
 * @example
 * createApi({ modules, mount: { '/docs': (api) => docsHandler(api, { ui: 'swagger' }) } });
 */
export function docsHandler(
  // To check any other return type, the compiler would need the API's type while it infers it.
  api: Described | (() => void),
  options: DocsOptions = {},
): (request: Request) => Promise<Response> {
  checkDocsOptions(options);
  const { ui: uiName = 'scalar', title, logo, favicon, assets, scalar, ...described } = options;
  // A wrong argument shows at start-up, though nothing is converted until the first request.
  if (typeof api !== 'function') toContract(api, { filter: () => false });
  toOpenAPI(EMPTY, { version: described.version });

  let cached: OpenAPIDocument | undefined;
  function document(): OpenAPIDocument {
    cached ??= toOpenAPI((typeof api === 'function' ? api() : api) as Described, described);
    return cached;
  }

  const ui = UIS[uiName];
  let found: Assets | Promise<Assets> | undefined =
    scalar === undefined ? assets : { script: scalar };
  async function files(): Promise<Assets> {
    found ??= findAssets(ui);
    return found;
  }

  async function html(): Promise<string> {
    const { script, stylesheet, version } = await files();
    const suffix = version ? `&v=${encodeURIComponent(version)}` : '';
    const urlOf = (asset: Asset, format: string): string =>
      typeof asset === 'string' ? asset : `?format=${format}${suffix}`;
    const { info } = document();
    return pageOf({
      ui,
      title: title ?? info.title,
      hasBar: Boolean(title || logo),
      logo,
      favicon,
      scriptUrl: urlOf(script, uiName),
      stylesheetUrl: stylesheet && urlOf(stylesheet, 'stylesheet'),
      // A script that another server sends cannot have those images taken out.
      blocksImages: ui.remoteImages !== undefined && typeof assets?.script === 'string',
    });
  }

  async function read(name: 'script' | 'stylesheet'): Promise<Content | undefined> {
    const asset = (await files())[name];
    if (typeof asset !== 'function') return undefined;
    const content = await asset();
    if (content === undefined || content === null) {
      throw new TypeError(
        `The function for the docs page's ${name} must give its content, but gave ${describeValue(content)}.`,
      );
    }
    return withoutRemoteImages(content, ui);
  }

  const formats = new Map<string, Format>([
    ['html', ['text/html; charset=utf-8', html]],
    ['json', ['application/json', () => JSON.stringify(document(), null, 2)]],
    // Under YAML 1.1 rules, so that an older reader does not take "no" or a date for another type.
    ['yaml', ['application/yaml', () => stringify(document(), { version: '1.1' })]],
    ['page', ['application/json', () => documentForPage(document())]],
    ['markdoc', ['application/json', () => documentForMarkdoc(document())]],
    ['start', [SCRIPT, () => startScriptOf(ui)]],
    ['style', [STYLE, () => PAGE_STYLE]],
    [uiName, [SCRIPT, () => read('script')]],
    ['stylesheet', [STYLE, () => read('stylesheet')]],
  ]);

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
    const [type, write] = formats.get(name) ?? [];
    const content = await write?.();
    if (!type || content === undefined)
      return refuse(request, new HttpException(400, 'The format must be html, json or yaml'));
    const headers = new Headers({ 'content-type': type, 'x-content-type-options': 'nosniff' });
    const isAsset = name === uiName || name === 'stylesheet';
    if (isAsset && searchParams.get('v') === (await files()).version) {
      headers.set('cache-control', 'private, max-age=31536000, immutable');
    }
    return new Response(request.method === 'HEAD' ? null : (content as BodyInit), { headers });
  };
}

function refuse(request: Request, error: HttpException): Promise<Response> {
  return answerFailure(error, request as never);
}
