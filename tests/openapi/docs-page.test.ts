import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HttpException, procedure } from '@samewise/core';
import { docsHandler } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { build } from 'esbuild';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const api = createApi({ modules: { notes: { list: procedure({ route: 'GET /', handle() {} }) } } });
const get = (handler, query = '') => handler(new Request(`http://localhost/docs${query}`));
const text = async (handler, query?: string) => (await get(handler, query)).text();

afterEach(() => {
  vi.restoreAllMocks();
});

/** Works in a folder below one that has this version of Swagger UI installed. */
function installSwagger(version: string): void {
  const root = mkdtempSync(join(tmpdir(), 'samewise-docs-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, 'node_modules/swagger-ui-dist');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version }));
  writeFileSync(join(folder, 'swagger-ui-bundle.js'), 'the script');
  writeFileSync(join(folder, 'swagger-ui.css'), 'the stylesheet');
  vi.spyOn(process, 'cwd').mockReturnValue(join(root, 'apps/shop'));
}

test.each([
  [{ ui: 'rapidoc' }, `ui is "rapidoc". Use 'scalar', 'swagger' or 'redoc'.`],
  [{ ui: 'toString' }, 'ui is "toString"'],
  [{ titel: 'Shop' }, '"titel" is no option of docsHandler. Use: ui, title,'],
  [{ version: '2.0' }, 'version is "2.0"'],
  [{ logo: { url: '/a.png' } }, 'logo must be a string, but got a plain object.'],
  [{ ui: 'redoc', scalar: '/a.js' }, "scalar does not go with ui: 'redoc'"],
  [{ scalar: '/a.js', assets: { script: '/a.js' } }, 'not both'],
  [{ assets: '/static' }, 'assets.script must be the URL of @scalar/api-reference/dist/'],
  [{ ui: 'swagger', assets: { script: '/a.js' } }, 'swagger-ui-dist/swagger-ui.css'],
  [{ assets: { script: '/a.js', stylesheet: '/a.css' } }, '"stylesheet" is no option'],
])('%j throws at start-up', (options, message) => {
  expect(() => docsHandler(api, options)).toThrow(message);
});

describe("the UI's files", () => {
  test.each([
    ['scalar', '@scalar/api-reference'],
    ['swagger', 'swagger-ui-dist'],
    ['redoc', 'redoc'],
  ])('of %s come from a CDN, at the version that the browser test drives', async (ui, name) => {
    const project = readFileSync(new URL('../docs-page/package.json', import.meta.url), 'utf8');
    const version = JSON.parse(project).dependencies[name];
    const handler = docsHandler(api, { ui });
    expect(await text(handler)).toContain(`"https://cdn.jsdelivr.net/npm/${name}@${version}/`);
    expect((await get(handler, `?format=${ui}`)).status).toBe(400);
  });

  test('are served where they are installed, and kept by the browser for that version', async () => {
    installSwagger('5.100.0');
    const handler = docsHandler(api, { ui: 'swagger' });
    const page = await text(handler);
    expect(page).not.toContain('//');
    expect(page).toContain('"?format=swagger&#38;v=5.100.0"');
    expect(await text(handler, '?format=stylesheet')).toBe('the stylesheet');
    const script = await get(handler, '?format=swagger&v=5.100.0');
    expect(await script.text()).toBe('the script');
    expect(script.headers.get('cache-control')).toMatch(/^private, .*immutable/);
    for (const query of ['?format=swagger&v=5.99.0', '?format=json&v=5.100.0']) {
      expect((await get(handler, query)).headers.has('cache-control')).toBe(false);
    }
  });

  test('come from the CDN, with a warning, where the installed ones are too old', async () => {
    installSwagger('4.19.1');
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(await text(docsHandler(api, { ui: 'swagger' }))).toContain('cdn.jsdelivr.net');
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('is 4.19.1'));
  });

  test('come from the CDN where the runtime refuses to look for them', async () => {
    vi.spyOn(process, 'cwd').mockImplementation(() => {
      throw new Error('Not allowed');
    });
    expect(await text(docsHandler(api))).toContain('cdn.jsdelivr.net');
  });

  test('are the given ones, whatever is installed', async () => {
    installSwagger('5.100.0');
    const assets = { script: '/a.js?"', stylesheet: () => new TextEncoder().encode('mine') };
    const handler = docsHandler(api, { ui: 'swagger', assets });
    expect(await text(handler)).toContain('<script src="/a.js?&#34;">');
    expect(await text(handler, '?format=stylesheet')).toBe('mine');
    await expect(get(docsHandler(api, { scalar() {} }), '?format=scalar')).rejects.toThrow(
      'must give its content, but gave undefined',
    );
  });

  test('are found by code that bundles with no module of Node', async () => {
    const { metafile } = await build({
      entryPoints: ['packages/openapi/src/index.ts'],
      bundle: true,
      platform: 'browser',
      format: 'esm',
      write: false,
      metafile: true,
    });
    expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
  });
});

test("Redoc from a URL may load the logo's host, and no other", async () => {
  const logo = 'https://img.example:8443/a.png; img-src *';
  const page = await text(docsHandler(api, { ui: 'redoc', assets: { script: '/r.js' }, logo }));
  expect(page).toContain(`content="img-src 'self' data: https://img.example:8443"`);
});

describe('a function that gives the API', () => {
  test('lets a guarded handler of that API serve every part of the page', async () => {
    const docs = docsHandler(() => guarded, { deny: ['/api/docs'], scalar: () => 'script' });
    const guard = (req, next) => {
      if (req.headers.get('cookie') !== 'staff=1') throw new HttpException(401, 'Sign in');
      return next();
    };
    const page = procedure({ route: 'GET /docs', use: [guard], handle: (req) => docs(req) });
    const list = procedure({ route: 'GET /notes', handle() {} });
    const guarded = createApi({ prefix: '/api', modules: { docs: { page }, notes: { list } } });
    const ask = (path: string, cookie: string) =>
      guarded.fetch(new Request(`http://localhost/api${path}`, { headers: { cookie } }));

    for (const path of ['/docs', '/docs/', '/docs?format=scalar', '/docs/?format=page']) {
      const statuses = [(await ask(path, '')).status, (await ask(path, 'staff=1')).status];
      expect(statuses).toEqual([401, 200]);
    }
    const { paths } = await (await ask('/docs?format=json', 'staff=1')).json();
    expect(Object.keys(paths)).toEqual(['/api/notes']);
  });

  test('fails by name if it gives something else', async () => {
    await expect(get(docsHandler(() => {}))).rejects.toThrow(
      'Expected what createApi() gives, or a contract, but got undefined.',
    );
  });
});

describe("the page's document", () => {
  const forPage = async (base: object) =>
    JSON.parse(await text(docsHandler(api, { base }), '?format=page'));

  test.each([
    ['`<b>` <b>', '`<b>` &lt;b>'],
    ['``a ` <b>``', '``a ` <b>``'],
    ['- a\n  ~~~\n  <b>\n\n  ~~~\n<b>', '- a\n  ~~~\n  <b>\n\n  ~~~\n&lt;b>'],
    ['    ```\n\n<b>\n\n    ```', '    \\`\\`\\`\n\n&lt;b>\n\n    \\`\\`\\`'],
    ['\\`<b>`', '\\`&lt;b>\\`'],
    ['\\<b> \\\\<b>', '&lt;b> \\\\&lt;b>'],
    ['`a\n# <b>`', '`a # <b>`'],
    ['1 < 2, and a stray `', '1 < 2, and a stray `'],
  ])('has the description %j as %j', async (description, expected) => {
    expect((await forPage({ info: { description } })).info.description).toBe(expected);
  });

  test('keeps examples as they are, but not a property that is named as one', async () => {
    const [raw, escaped] = [{ description: '<b>' }, { description: '&lt;b>' }];
    const schema = (inner: object) => ({
      default: raw,
      examples: [raw],
      properties: { default: inner, example: inner },
    });
    const { components } = await forPage({ components: { schemas: { Note: schema(raw) } } });
    expect(components.schemas.Note).toEqual(schema(escaped));
  });
});
