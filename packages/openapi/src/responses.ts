import { type BoundSchema, JSON_TYPE, type Route, statusTitle } from '@samewise/core/internal';
import { type Fields, merge } from './merge.js';
import type { Schemas } from './schemas.js';

const BODILESS = [204, 205, 304];

/** Every status that a route is known to answer with. */
export function responsesOf({ spec, isStream }: Route, schemas: Schemas): Fields {
  const { options, responses = new Map() } = spec;
  const { params, query, headers, body, output, iteration } = spec.schemas;
  const answer = (status: number, content?: Fields): Fields => ({
    [status]: {
      description: statusTitle(status),
      content: BODILESS.includes(status) ? undefined : content,
    },
  });
  function value(status: number, source: BoundSchema): Fields {
    const schema = schemas.of(source);
    if (JSON.stringify(schema.not) === '{}') return answer(status);
    return answer(status, {
      [schema.format === 'binary' ? ((schema.contentMediaType as string) ?? '*/*') : JSON_TYPE]: {
        schema,
      },
    });
  }
  const problem = { 'application/problem+json': { schema: schemas.problem } };
  const { status = 200 } = options;

  const all: Fields[] = [];
  if (isStream) {
    // OpenAPI before 3.2 has no word for the items of a stream, so the schema is that of one line.
    const lines = { schema: iteration ? schemas.of(iteration) : {} };
    all.push(
      answer(status, {
        'application/jsonl': lines,
        'text/event-stream': { schema: { type: 'string' } },
      }),
    );
  } else if (output) {
    const draft = output.draft({
      typeMode: 'output',
      purpose: 'validate',
      target: 'draft-2020-12',
    });
    all.push(value(status, output), draft['x-optional'] && !options.status ? answer(204) : {});
  } else if (![...responses.keys()].some((declared) => declared < 300)) {
    all.push(
      answer(status, status < 300 ? { [JSON_TYPE]: { schema: {} } } : undefined),
      options.status ? {} : answer(204),
    );
  }
  for (const [declared, source] of responses) all.push(value(declared, source));
  if (params || query || headers || body) all.push(answer(400, problem));
  if (body) all.push(answer(413, problem), answer(415, problem));
  all.push({ default: { description: 'Any other failure', content: problem } });
  return all.reduce<unknown>(merge, {}) as Fields;
}
