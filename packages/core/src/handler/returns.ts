// What `handle` may return.

import type { NoReply, Reply } from '../response/reply.js';
import type { Awaitable, SchemaInput } from './infer.js';
import type { Bodies, Bodiless } from './types.js';

type Success = 200 | 201 | 202 | 203 | 206 | 207;

/** What `handle` may return. Against `void`, TypeScript does not look at a function's result. */
export type Returns<Output, Iteration, Responses> = [Output, Iteration, Responses] extends [
  undefined,
  undefined,
  undefined,
]
  ? // biome-ignore lint/suspicious/noConfusingVoidType: see above
    void
  : Awaitable<Answers<Value<Output, Iteration>, Responses> | UndeclaredReply>;

/** No value is one. The compiler finds it closest to a wrong `reply`, and so quotes its key. */
interface UndeclaredReply extends Omit<Reply, 'body'> {
  'a status and a body that `responses` or `output` declares': never;
}

type Value<Output, Iteration> = [Output] extends [undefined]
  ? [Iteration] extends [undefined]
    ? // biome-ignore lint/suspicious/noConfusingVoidType: a handler may return nothing
      NoReply | void
    : AsyncIterable<SchemaInput<Iteration>> | Generator<SchemaInput<Iteration>>
  : SchemaInput<Output>;

type Answers<Body, Responses> = [Responses] extends [undefined]
  ? Body | Response | Bodiless | Reply<Success, Body>
  : Body | Response | Bodiless | Replies<Body, keyof Responses & number, Bodies<Responses>>;

type Replies<Body, Status extends number, Declared> =
  | Reply<Exclude<Status, keyof Declared | Success>, undefined>
  | Reply<Exclude<Success, keyof Declared>, Body>
  | {
      [Each in keyof Declared]: Reply<Each & number, SchemaInput<Declared[Each]>>;
    }[keyof Declared & number];
