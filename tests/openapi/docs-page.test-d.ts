import { procedure } from '@samewise/core';
import { docsHandler } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { expectTypeOf } from 'vitest';

// The page is a handler of the API that it describes, and nothing needs an annotation.
const docs = docsHandler(() => api, { ui: 'redoc' });
const page = procedure({ route: 'GET /docs', handle: (req) => docs(req) });
const api = createApi({ modules: { docs: { page } } });
expectTypeOf(api).not.toBeAny();
expectTypeOf(docs).toEqualTypeOf<(request: Request) => Promise<Response>>();

// @ts-expect-error: no such UI
docsHandler(api, { ui: 'rapidoc' });
// @ts-expect-error: no API
docsHandler({});
