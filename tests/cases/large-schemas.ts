import { createAjvValidator } from '@samewise/ajv-client';
import * as forValibot from '@samewise/valibot';
import * as forZod from '@samewise/zod';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { issuesOf } from '../client/validators.js';
import { postJSON } from '../support/http.js';

const ofZod = (zod) => ({
  ...zod,
  ...forZod,
  wrap: forZod.withZod,
  record: (value) => zod.record(zod.string(), value),
  variant: zod.discriminatedUnion,
  orEmpty: (list) => zod._default(list, []),
  refined: () => zod.string().check(zod.refine((text) => text !== 'no')),
});

/** The libraries in which a function can build a schema on demand, under one set of names. */
export const BUILDERS = Object.entries({
  Zod: ofZod(z),
  'Zod Mini': ofZod(mini),
  Valibot: {
    ...v,
    ...forValibot,
    wrap: forValibot.withValibot,
    record: (value) => v.record(v.string(), value),
    orEmpty: (list) => v.optional(list, []),
    refined: () =>
      v.pipe(
        v.string(),
        v.check((text) => text !== 'no'),
      ),
  },
});

export const DATE = new Date('2020-01-02T03:04:05.000Z');

export const range = (length) => Array.from({ length }, (_, index) => index);

/** A value that is `depth` levels deep. `wrap` gets the level below, and its own number. */
export function nest(depth, leaf, wrap) {
  return range(depth).reduceRight((inner, level) => wrap(inner, level), leaf);
}

/** Models that each have a date, and are linked by one function. */
export function chain(lib, length, keyOf = (index) => `at${index}`) {
  const models = {};
  const ref = (name) => lib.lazy(() => models[name]);
  for (const index of range(length)) {
    const next = index + 1 < length && { next: lib.optional(ref(`M${index + 1}`)) };
    models[`M${index}`] = lib.object({ [keyOf(index)]: lib.date(), ...next });
  }
  return models.M0;
}

/** Filters that each refer to themselves and to `links` others, as an ORM's generator writes them. */
export function filters(lib, count, links, text = lib.string) {
  const models = range(count).map((index) => {
    const ref = (other) => lib.optional(lib.lazy(() => models[other % count]));
    const others = range(links).map((step) => [`to${step}`, ref(index + step + 1)]);
    return lib.object({
      [`name${index}`]: lib.optional(text()),
      at: lib.optional(lib.date()),
      NOT: ref(index),
      ...Object.fromEntries(others),
    });
  });
  return models[0];
}

/** Each level holds the one below twice. */
export function doubling(lib, levels) {
  return nest(levels, lib.object({ x: lib.date() }), (inner) =>
    lib.object({ a: lib.optional(inner), b: lib.optional(inner) }),
  );
}

/** Posts a value to a new handler, and gives the status and what the handler got. */
export async function serve(wrap, body, value) {
  let got: unknown;
  const handler = wrap({
    body,
    handle(req) {
      got = req.valid.body;
    },
  });
  const { ok, status } = await handler(postJSON(value));
  return { handler, ok, status, got };
}

/** What a client finds wrong with a handler's body. */
export function clientIssues(handler, value) {
  const { body } = handler.jsonSchemas({ purpose: 'validate' });
  return issuesOf(createAjvValidator(), body, value);
}
