import { createApi } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { Body, type Framework, Output, Params, Query, save } from '../workload.js';

export const update = withZod({
  route: 'POST /users/{id}',
  params: Params,
  query: Query,
  body: Body,
  output: Output,
  handle: ({ valid }, { id }) => save(id, valid.query.page, valid.body),
});

export const framework: Framework = {
  name: 'Samewise',
  fetch: createApi({ modules: { users: { update } } }).fetch,
};
