// The API that the pages describe, with markup in every text.
import { readFile } from 'node:fs/promises';
import { docsHandler } from 'samewise/openapi';
import { createApi } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { z } from 'zod';

/** Were it taken for HTML, the page would hold an element with this `src`. */
export const markup = (place) => `${place} <img src="/injected" onerror="alert(1)"> & more`;

export const TITLE = markup('Title</title>');
export const IMAGE = '/image.svg?"><img/src=/injected>';
export const NOTE = { description: '<b>bold</b>' };

const DESCRIPTION = [
  markup('Intro'),
  '**Strong**, and `List<Item>` in code.',
  `A stray \` tick.\n\n${markup('Between ticks')}\n\nAnother \` tick.`,
  `\`cut\n# ${markup('Heading')}\``,
  markup('Backslash').replace('<', '\\\\<'),
  '```html\n<p>fenced</p>\n```',
  '`a?b=1&c=2` {% html name="img" attrs={src: "/injected"} /%}',
  '[A link](javascript:alert(1))',
].join('\n\n');

const Note = z.object({ description: z.string().describe(markup('Field')) });

/** Gives an API with the page at `/api/docs`, and the bodies that its `POST /notes` has got. */
export function createShop(options) {
  const received = [];
  const add = withZod({
    route: 'POST /notes',
    operation: { summary: 'Add a note', description: markup('Operation') },
    body: Note.meta({ id: 'Note', examples: [NOTE] }),
    output: z.object({ saved: z.string() }),
    handle(req) {
      received.push(req.valid.body);
      return { saved: 'note-4711' };
    },
  });
  const watch = withZod({
    route: 'GET /notes',
    operation: { summary: markup('Summary') },
    query: z.object({ after: z.string().describe(markup('Parameter')).optional() }),
    iteration: z.object({ streamedField: z.string() }),
    async *handle() {},
  });
  const info = { title: markup('Shop'), version: '1.0.0', description: DESCRIPTION };
  const page = { info, title: TITLE, logo: `${IMAGE}logo`, favicon: `${IMAGE}icon`, ...options };
  const api = createApi({
    prefix: '/api',
    modules: { notes: { add, watch } },
    mount: { '/docs': (api) => docsHandler(api, page) },
  });
  return { api, received };
}

export const readInstalled = (path) => readFile(new URL(`node_modules/${path}`, import.meta.url));
