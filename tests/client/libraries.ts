import { withArk } from '@samewise/arktype';
import { withDto } from '@samewise/dto';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { type } from 'arktype';
import { Transform, Type } from 'class-transformer';
import * as is from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';

/** The schemas of the round trip, in a library whose builders have the usual names. */
function fromBuilders(s: typeof z | typeof v) {
  const params = { text: s.string(), number: s.number(), date: s.date(), bigint: s.bigint() };
  const row = s.object({ label: s.string(), amounts: s.array(s.number()) });
  const value = {
    ...params,
    flag: s.boolean(),
    texts: s.array(s.string()),
    dates: s.array(s.date()),
    nullable: s.nullable(s.string()),
    optional: s.optional(s.number()),
    row,
    rows: s.array(row),
  };
  return {
    params: s.object(params),
    value: s.object(value),
    upload: s.object({ ...value, file: s.file(), files: s.array(s.file()) }),
  };
}

function fromArkType() {
  const params = type({ text: 'string', number: 'number', date: 'Date', bigint: 'bigint' });
  const row = type({ label: 'string', amounts: 'number[]' });
  const value = params.merge({
    flag: 'boolean',
    texts: 'string[]',
    dates: 'Date[]',
    nullable: 'string | null',
    'optional?': 'number',
    row,
    rows: row.array(),
  });
  return { params, value, upload: value.merge({ file: 'File', files: 'File[]' }) };
}

class Params {
  @is.IsString() text: string;
  @is.IsNumber() number: number;
  @is.IsDate() date: Date;
  // Neither class-validator nor class-transformer knows a bigint.
  @Transform(({ value }) => BigInt(value)) @is.IsDefined() bigint: bigint;
}

class Row {
  @is.IsString() label: string;
  @is.IsArray() @is.IsNumber({}, { each: true }) amounts: number[];
}

class Value extends Params {
  @is.IsBoolean() flag: boolean;
  @is.IsArray() @is.IsString({ each: true }) texts: string[];
  @is.IsArray() @is.IsDate({ each: true }) dates: Date[];
  @is.IsOptional() @is.IsString() nullable: string | null;
  @is.IsOptional() @is.IsNumber() optional?: number;
  @is.ValidateNested() @Type(() => Row) row: Row;
  @is.IsArray() @is.ValidateNested({ each: true }) @Type(() => Row) rows: Row[];
}

class Upload extends Value {
  @is.IsInstance(File) file: File;
  @is.IsArray() @is.IsInstance(File, { each: true }) files: File[];
}

export const LIBRARIES = {
  Zod: { wrap: withZod, schemas: fromBuilders(z) },
  Valibot: { wrap: withValibot, schemas: fromBuilders(v) },
  ArkType: { wrap: withArk, schemas: fromArkType() },
  'class-validator': { wrap: withDto, schemas: { params: Params, value: Value, upload: Upload } },
};
