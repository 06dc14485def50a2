import { checkOptions, describeValue } from '@samewise/schema/internal';
import type { Asset } from './assets.js';
import type { OpenAPIOptions } from './to-openapi.js';
import { UIS } from './uis.js';

export interface DocsOptions extends OpenAPIOptions {
  /**
   * Default: `'scalar'`. The page serves `@scalar/api-reference`, `swagger-ui-dist` or `redoc`
   * where that is installed, and else loads it from a public CDN.
   */
  ui?: 'scalar' | 'swagger' | 'redoc';
  /** For the browser's tab, and a bar above the UI. Default: `info.title`, and no bar. */
  title?: string;
  /** The URL of an image for that bar. */
  logo?: string;
  /** The URL of the tab's icon. */
  favicon?: string;
  /**
   * The UI's files, where there is no `node_modules` at run time: each a URL, or a function that
   * gives the content for this handler to serve. Swagger UI alone has a stylesheet.
   */
  assets?: { script: Asset; stylesheet?: Asset };
  /** Short for `assets: { script }`, with Scalar's `dist/browser/standalone.js`. */
  scalar?: Asset;
}

/** A record, so that the compiler finds an option that is missing here. */
const OPTIONS: Record<keyof DocsOptions, true> = {
  ui: true,
  title: true,
  logo: true,
  favicon: true,
  assets: true,
  scalar: true,
  info: true,
  servers: true,
  version: true,
  securitySchemes: true,
  security: true,
  base: true,
  allow: true,
  deny: true,
  codeSamples: true,
};

/** Throws at an unknown option, or a wrong one of the page. */
export function checkDocsOptions(options: DocsOptions): void {
  checkOptions('docsHandler', options, Object.keys(OPTIONS), 'throw');
  const { ui = 'scalar', assets, scalar } = options;
  if (!Object.hasOwn(UIS, ui)) {
    throw new TypeError(`ui is "${ui}". Use 'scalar', 'swagger' or 'redoc'.`);
  }
  for (const name of ['title', 'logo', 'favicon'] as const) {
    const value = options[name];
    if (value !== undefined && typeof value !== 'string') {
      throw new TypeError(`${name} must be a string, but got ${describeValue(value)}.`);
    }
  }
  if (scalar !== undefined) {
    if (ui !== 'scalar') throw new TypeError(`scalar does not go with ui: '${ui}'. Use assets.`);
    if (assets !== undefined) throw new TypeError('Give scalar or assets, not both.');
    checkAsset('scalar', scalar, 'dist/browser/standalone.js');
  }
  if (assets === undefined) return;
  const { name, files } = UIS[ui];
  for (const [key, file] of Object.entries(files)) {
    checkAsset(`assets.${key}`, Object(assets)[key], `${name}/${file}`);
  }
  checkOptions(`assets with ui: '${ui}'`, assets, Object.keys(files), 'throw');
}

function checkAsset(option: string, asset: unknown, file: string): void {
  if (typeof asset === 'string' || typeof asset === 'function') return;
  throw new TypeError(
    `${option} must be the URL of ${file}, or a function that gives its content, but got ${describeValue(asset)}.`,
  );
}
