import { explainJSONSchema, withDto } from '@samewise/dto';
import type { Subject } from '../../src/index.js';
import { isCustomMessage } from '../rows.js';
import { catalogue } from './catalogue/index.js';
import { combinators } from './combinators.js';
import { leaves } from './leaves.js';
import { askLibraries, stockSchema } from './library.js';
import { fromLogical } from './logical.js';
import type { Schema } from './model.js';

/** class-validator and class-transformer, with Samewise's adapter. */
export const subject: Subject<Schema> = {
  name: 'class-validator',
  validate: askLibraries,
  explain: ({ dto, options }, mode) => explainJSONSchema(dto, { ...options, ...mode }),
  catalogue,
  combinators,
  leaves,
  isCustomMessage,
  http: { wrap, fromLogical },
};

/** The same, with class-validator-jsonschema as it comes. */
export const stock: Subject<Schema> = { ...subject, explain: stockSchema };

function wrap(given: Record<string, unknown>): (request: Request) => Promise<Response> {
  const options = { ...given };
  for (const slot of ['body', 'query', 'params', 'headers', 'output']) {
    const schema = given[slot] as Schema | undefined;
    if (schema) Object.assign(options, { [slot]: schema.dto }, schema.options);
  }
  return withDto(options as never);
}

export { prepareLongRun } from './long-run.js';
