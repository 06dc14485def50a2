import { iso } from '@samewise/arktype';
import type { JSONSchema } from '@samewise/core';
import { fromJsonSchema, type } from 'arktype';
import { codec } from 'arktype/codecs';
import type { Subject } from '../../src/index.js';
import { createSubject } from './subject.js';

export const subject: Subject<type.Any> = createSubject({ type, iso, codec, fromJsonSchema });

export const stock: Subject<type.Any> = {
  ...subject,
  explain: (schema) => ({
    schema: schema['~standard'].jsonSchema.input({ target: 'draft-2020-12' }) as JSONSchema,
    losses: [],
  }),
};
