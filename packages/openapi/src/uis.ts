/** What differs between the UIs that the docs page offers. */
export interface UI {
  /** The npm package. */
  name: string;
  /** The version that the CDN is asked for. */
  version: string;
  /** The oldest installed version that the page serves. */
  oldest: string;
  /** Paths inside the package. */
  files: { script: string; stylesheet?: string };
  /** Images that the script loads from its maker, and has no setting to leave out. */
  remoteImages?: RegExp;
  /** Whether `start` loads the script, whose URL it finds in the `data-script` of `#app`. */
  loadsScript?: boolean;
  /** Browser code that shows the document at `url` in the element `app`. */
  start: string;
}

/** Left alone, Scalar fetches fonts, sends requests through its own proxy, and reports on its use. */
const START_SCALAR = `Scalar.createApiReference(app, {
  url,
  withDefaultFonts: false,
  proxyUrl: '',
  telemetry: false,
  agent: { disabled: true },
  mcp: { disabled: true },
  hideClientButton: true,
  showDeveloperTools: 'never',
});`;

const START_SWAGGER = `SwaggerUIBundle({ url, domNode: app, deepLinking: true, validatorUrl: null });`;

/**
 * Redoc 3 is a module. Redoc 2 is a classic script, which fails as a module. The sanitizer of
 * Redoc 3 would garble code and quotes, so it gets a document in which no tag is left.
 */
const START_REDOC = `const downloadUrls = [{ title: 'JSON', url: new URL('?format=json', url).href }];
const src = new URL(app.dataset.script, url).href;
import(src).then(
  ({ init }) => init(new URL('?format=markdoc', url).href, { downloadUrls, disableTelemetry: true }, app),
  () => {
    const onload = () => Redoc.init(url, { downloadUrls, sanitize: true }, app);
    document.body.append(Object.assign(document.createElement('script'), { src, onload }));
  },
);`;

export const UIS: Record<'scalar' | 'swagger' | 'redoc', UI> = {
  scalar: {
    name: '@scalar/api-reference',
    version: '1.82.1',
    oldest: '1.46.0',
    files: { script: 'dist/browser/standalone.js' },
    start: START_SCALAR,
  },
  swagger: {
    name: 'swagger-ui-dist',
    version: '5.36.0',
    oldest: '5.17.14',
    files: { script: 'swagger-ui-bundle.js', stylesheet: 'swagger-ui.css' },
    start: START_SWAGGER,
  },
  redoc: {
    name: 'redoc',
    version: '3.0.1',
    oldest: '2.5.4',
    files: { script: 'bundles/redoc.standalone.js' },
    remoteImages: /https:\/\/cdn\.redoc(?:\.ly\/redoc\/logo|ly\.com\/icons)[\w./-]*/g,
    loadsScript: true,
    start: START_REDOC,
  },
};
