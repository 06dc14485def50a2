// Drives each UI in headless Chromium, which is found on PATH or named by CHROMIUM.
// SCREENSHOTS names a folder for a picture of each page.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, describe, test } from 'node:test';
import { serve } from '@hono/node-server';
import { chromium } from 'playwright-core';
import { createShop, IMAGE, markup, NOTE, readInstalled, TITLE } from './api.mjs';

const REDOC_2 = 'redoc2/bundles/redoc.standalone.js';
const REDOC_3 = 'redoc/bundles/redoc.standalone.js';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><circle r="32"/></svg>';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
assert(executablePath, 'No Chromium is on PATH. Install it, or set CHROMIUM to its path.');
const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
after(() => browser.close());

/** Each opens the operation "Add a note", and sends its example if the UI can. */
const UIS = {
  Scalar: {
    options: {},
    async tryIt(page) {
      await page.getByRole('button', { name: 'Test Request (post /api/notes)' }).click();
      await page.getByRole('button', { name: /^Send/ }).first().click();
    },
  },
  'Swagger UI': {
    options: { ui: 'swagger' },
    expand: (page) => page.getByText('Add a note').click(),
    async tryIt(page) {
      await page.getByRole('button', { name: 'Try it out' }).click();
      await page.getByRole('button', { name: 'Execute' }).click();
    },
  },
  'Redoc 3': {
    options: { ui: 'redoc' },
    expand: (page) => page.getByRole('link', { name: 'post /api/notes' }).click(),
  },
  'Redoc 2': { options: { ui: 'redoc', assets: { script: () => readInstalled(REDOC_2) } } },
};

/** Serves an API, an image and the installed files on loopback. No inline script may run. */
async function listen(context, api) {
  async function fetch(request) {
    const { pathname } = new URL(request.url);
    if (pathname === '/image.svg') {
      return new Response(SVG, { headers: { 'content-type': 'image/svg+xml' } });
    }
    if (pathname === `/${REDOC_2}` || pathname === `/${REDOC_3}`) {
      const headers = { 'content-type': 'text/javascript; charset=utf-8' };
      return new Response(await readInstalled(pathname.slice(1)), { headers });
    }
    const response = await api.fetch(request);
    response.headers.set('content-security-policy', "script-src 'self'; worker-src blob:");
    return response;
  }
  const server = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  context.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens a page, and lists each outside request, uncaught error, dialog and failed response. */
async function open(context, api, path) {
  const origin = await listen(context, api);
  const page = await browser.newPage({ viewport: { width: 1280, height: 1200 } });
  context.after(() => page.close());
  const faults = [];
  await page.context().route(
    (url) => url.origin !== origin,
    (route) => faults.push(`outside request: ${route.request().url()}`) && route.abort(),
  );
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('dialog', (dialog) => faults.push('dialog') && dialog.dismiss());
  page.on('response', (response) => {
    if (!response.ok()) faults.push(`${response.status()} ${response.url()}`);
  });
  await page.goto(origin + path);
  await page.getByText(markup('Intro')).waitFor();
  return { page, faults };
}

async function checkText(page) {
  const shown = (await page.locator('body').innerText()).replaceAll('\u2060', '');
  const marked = ['Shop', 'Between ticks', 'Heading'].map(markup);
  for (const text of [...marked, 'List<Item>', '<p>fenced</p>', 'a?b=1&c=2', '{% html']) {
    assert(shown.includes(text), `The page does not show ${text}`);
  }
  assert.equal(await page.locator('strong', { hasText: 'Strong' }).count(), 1);
}

async function checkBranding(page) {
  assert.equal(await page.title(), TITLE);
  assert.equal(await page.locator('#bar').innerText(), TITLE);
  const logo = page.locator('#bar img');
  assert.equal(await logo.getAttribute('src'), `${IMAGE}logo`);
  await logo.evaluate((image) => image.decode());
  // Headless Chromium has no tab to fetch an icon for, so the page loads it as an image.
  const icon = page.locator('link[rel=icon]');
  assert.equal(await icon.getAttribute('href'), `${IMAGE}icon`);
  await icon.evaluate((link) => Object.assign(new Image(), { src: link.href }).decode());
}

for (const [name, { options, expand, tryIt }] of Object.entries(UIS)) {
  describe(name, { concurrency: true }, () => {
    for (const [version, path] of [
      ['3.0', '/api/docs'],
      ['3.1', '/api/docs/'],
      ['3.2', '/api/docs'],
    ]) {
      test(`shows OpenAPI ${version} at ${path}`, async (context) => {
        const { api, received } = createShop({ ...options, version });
        const { page, faults } = await open(context, api, path);
        await checkText(page);
        await checkBranding(page);
        await expand?.(page);
        await page.getByText(markup('Operation')).first().waitFor();
        await page.getByText(markup('Summary')).first().waitFor({ state: 'attached' });
        if (process.env.SCREENSHOTS) {
          await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name} ${version}.png`) });
        }
        if (tryIt) {
          await tryIt(page);
          await page.getByText('note-4711').first().waitFor();
          assert.deepEqual(received, [NOTE]);
        }
        assert.equal(await page.locator('[src="/injected"], [href^="javascript:"]').count(), 0);
        assert.deepEqual(faults, []);
      });
    }
  });
}

describe('Redoc from a URL loads no image of its maker', { concurrency: true }, () => {
  for (const file of [REDOC_2, REDOC_3]) {
    test(file, async (context) => {
      const { api } = createShop({ ui: 'redoc', assets: { script: `/${file}` } });
      const { page, faults } = await open(context, api, '/api/docs');
      await checkBranding(page);
      await page.waitForLoadState('networkidle');
      assert.deepEqual(faults, []);
    });
  }
});
