import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { createAjvValidator } from 'samewise/ajv-client';
import { validateOnClient as vovkValidate } from 'vovk-ajv';
import { z } from 'zod';
import { type Contender, check, compare, type Table } from '../measure.js';
import { update } from '../request/contenders/samewise.js';
import { Body, ID, Params, Query, USER } from '../request/workload.js';

type Input = Record<'params' | 'query' | 'body', object>;

const INPUT: Input = { params: { id: ID }, query: { page: 2, sort: 'asc' }, body: USER };

export async function run(): Promise<Table[]> {
  const [params, query, body] = [Params, Query, Body].map((schema) =>
    z.toJSONSchema(schema, { io: 'input' }),
  );
  const ajv = addFormats.default(new Ajv2020({ allErrors: true }));
  const bare = ajv.compile({ type: 'object', properties: { params, query, body } });
  const validateOnClient = createAjvValidator();
  const schemas = update.jsonSchemas({ purpose: 'validate' });
  const meta = { endpoint: '/', fullSchema: {} };

  const contenders = [
    await contender('Samewise', (input) => validateOnClient(input, schemas)),
    await contender('Bare Ajv', async (input) => check('Ajv', bare(input), true)),
    await contender('vovk-ajv', async (input) =>
      vovkValidate(input, { params, query, body } as never, meta as never),
    ),
  ];
  return [await compare('Checking path, query and body before a fetch, warm', contenders)];
}

/** A validator rejects bad input, so a call that resolves is a right answer. */
async function contender(
  name: string,
  validate: (input: Input) => Promise<unknown>,
): Promise<Contender> {
  const verdict = await validate({ ...INPUT, body: { ...USER, age: -1 } }).catch(() => 'refused');
  check(`${name}, to a bad body,`, verdict, 'refused');
  return { name, run: () => validate(INPUT) };
}
