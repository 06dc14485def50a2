import { z } from 'zod';

// One request for every contender: a POST with path, query, body and output schemas.

export const Params = z.object({ id: z.uuid() });
export const Query = z.object({
  page: z.coerce.number().int().min(1),
  sort: z.enum(['asc', 'desc']),
});
export const Body = z.object({
  name: z.string().min(1).max(100),
  email: z.email(),
  age: z.int().min(0).max(150),
  tags: z.array(z.string()).max(10),
  address: z.object({ street: z.string(), city: z.string() }),
});
export const Output = z.object({ id: z.string(), name: z.string(), page: z.number() });

/** What the peers get, since it is their fastest set-up. Samewise compiles on its own. */
export const compiled = {
  params: z.compile(Params),
  query: z.compile(Query),
  body: z.compile(Body),
  output: z.compile(Output),
};

export const ID = '3f1c8a52-7b0e-4d2a-9c55-0e6f4b1d2a77';
export const USER: z.input<typeof Body> = {
  name: 'Ann Example',
  email: 'ann@example.com',
  age: 36,
  tags: ['admin', 'editor'],
  address: { street: '1 Main Street', city: 'Springfield' },
};

/** A request as it is sent, and the body of its right answer. */
export interface Exchange {
  path: string;
  body: string;
  answer: string;
}

export const EXCHANGE: Exchange = {
  path: `/users/${ID}?page=2&sort=asc`,
  body: JSON.stringify(USER),
  answer: JSON.stringify({ id: ID, name: USER.name, page: 2 }),
};

/** A framework that serves the workload. */
export interface Framework {
  name: string;
  fetch(request: Request): Response | Promise<Response>;
  /** Where its protocol has no path or query parameters. */
  exchange?: Exchange;
}

/** The work of every handler. */
export function save(
  id: string,
  page: number,
  body: z.output<typeof Body>,
): z.input<typeof Output> {
  return { id, name: body.name, page };
}
