import { withArk } from '@samewise/arktype';
import { withDto } from '@samewise/dto';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { type } from 'arktype';
import { Type } from 'class-transformer';
import * as is from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';

class Inner {
  @is.IsString() a!: string;
}

class Optional {
  @is.IsOptional() @is.IsString() text?: string;
  @is.IsOptional() @is.IsNumber() number?: number;
  @is.IsOptional() @is.IsBoolean() flag?: boolean;
  @is.IsOptional() @is.IsDate() at?: Date;
  @is.IsOptional() @is.IsArray() @is.IsString({ each: true }) list?: string[];
  @is.IsOptional() @is.ValidateNested() @Type(() => Inner) inner?: Inner;
  @is.IsOptional() @is.IsInstance(File) file?: File;
  @is.IsOptional() @is.IsArray() @is.IsInstance(File, { each: true }) files?: File[];
}

class Required {
  @is.IsBoolean() flag!: boolean;
  @is.IsArray() @is.IsString({ each: true }) list!: string[];
}

const ofZod = (zod: typeof mini) => ({
  wrap: withZod,
  optional: mini.partial(
    zod.object({
      text: zod.string(),
      number: zod.number(),
      flag: zod.boolean(),
      at: zod.date(),
      list: zod.array(zod.string()),
      inner: zod.object({ a: zod.string() }),
      file: zod.file(),
      files: zod.array(zod.file()),
    }),
  ),
  required: zod.object({ flag: zod.boolean(), list: zod.array(zod.string()) }),
});

/** Two objects in every library: one with an optional field of each type, and one that a form fills in. */
export const LIBRARIES = Object.entries({
  Zod: ofZod(z as never),
  'Zod Mini': ofZod(mini),
  Valibot: {
    wrap: withValibot,
    optional: v.partial(
      v.object({
        text: v.string(),
        number: v.number(),
        flag: v.boolean(),
        at: v.date(),
        list: v.array(v.string()),
        inner: v.object({ a: v.string() }),
        file: v.file(),
        files: v.array(v.file()),
      }),
    ),
    required: v.object({ flag: v.boolean(), list: v.array(v.string()) }),
  },
  ArkType: {
    wrap: withArk,
    optional: type({
      text: 'string',
      number: 'number',
      flag: 'boolean',
      at: 'Date',
      list: 'string[]',
      inner: { a: 'string' },
      file: 'File',
      files: 'File[]',
    }).partial(),
    required: type({ flag: 'boolean', list: 'string[]' }),
  },
  'class-validator': { wrap: withDto, optional: Optional, required: Required },
});
