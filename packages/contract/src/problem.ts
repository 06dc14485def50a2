import type { JSONSchema } from '@samewise/schema';

/** The body of a failure that is thrown. */
export const PROBLEM: JSONSchema = {
  type: 'object',
  description: 'A failure (RFC 9457).',
  properties: {
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    issues: {
      type: 'array',
      items: {
        type: 'object',
        properties: {
          in: { type: 'string', enum: ['params', 'query', 'headers', 'cookies', 'body'] },
          path: { type: 'array', items: { type: ['string', 'integer'] } },
          message: { type: 'string' },
        },
        required: ['in', 'path', 'message'],
      },
    },
    cause: {},
  },
  required: ['title', 'status', 'detail'],
};
