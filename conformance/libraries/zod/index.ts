import type { JSONSchema } from '@samewise/core';
import * as z from 'zod';
import * as mini from 'zod/mini';
import type { Subject } from '../../src/index.js';
import { createSubject } from './subject.js';

export const subject: Subject<z.ZodType> = createSubject(z, mini);

export const stock: Subject<z.ZodType> = {
  ...subject,
  explain: (schema) => ({
    schema: z.toJSONSchema(schema, { io: 'input' }) as JSONSchema,
    losses: [],
  }),
};
