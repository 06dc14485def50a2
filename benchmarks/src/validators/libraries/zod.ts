import { toJSONSchema } from 'samewise/zod';
import { z } from 'zod';
import { type Library, type Model, mapProperties } from '../model.js';

export const library: Library<z.ZodType> = {
  build,
  validators: {
    Zod: (schema) => checker(schema),
    'Zod, compiled': (schema) => checker(z.compile(schema, { strict: true })),
  },
  converters: {
    'Zod, stock': (schema) => z.toJSONSchema(schema, { io: 'input' }),
    'Zod, Samewise': (schema) => toJSONSchema(schema, { purpose: 'validate' }),
  },
  programs: {
    Zod: "import * as z from 'zod'; export default z.object({ name: z.string().min(1) }).safeParse;",
    'Zod Mini':
      "import * as z from 'zod/mini'; export default z.object({ name: z.string().check(z.minLength(1)) }).safeParse;",
  },
};

/** Zod builds its issues only when `error` is read. */
function checker(schema: z.ZodType): (value: unknown) => boolean {
  return (value) => schema.safeParse(value).error === undefined;
}

function build(model: Model): z.ZodType {
  switch (model.type) {
    case 'string':
      return z.string().min(model.minLength);
    case 'number':
      return z.number().min(model.minimum);
    case 'boolean':
      return z.boolean();
    case 'array':
      return z.array(build(model.items));
    case 'object':
      return z.object(mapProperties(model, build));
  }
}
