import type { Wrapper } from '@samewise/core';
import { createHandler, type Options } from '@samewise/core/internal';
import type { Adapter, TypeMode } from '@samewise/schema';
import { isPlainObject } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Dto, isDto } from './dto.js';
import { draft } from './json-schema/converter.js';
import { type DtoOptions, undeclaredPolicy, verifyOptions } from './options.js';
import { compile } from './run/compile.js';
import { standardSchemaOf } from './to-standard-schema.js';
import { verify } from './verify.js';

/** Wraps a handler with DTO classes. It gets validated instances, with undeclared keys stripped. */
export const withDto: Wrapper<Dto | StandardSchemaV1, DtoOptions> = ((
  given: Options & DtoOptions,
) => {
  if (!isPlainObject(given as unknown)) return createHandler(given, adapterFor({}));
  const { validatorOptions, transformOptions, ...options } = given;
  const own = { validatorOptions, transformOptions };
  verifyOptions(own);
  // Every request has headers that no class declares.
  if (undeclaredPolicy(own) === 'refuse' && isDto(options.headers)) {
    options.headers = standardSchemaOf(options.headers, stripping(own));
  }
  return createHandler(options, adapterFor(own));
}) as never;

function adapterFor(input: DtoOptions): Adapter {
  const { groups, ...others } = stripping(input).validatorOptions;
  // Groups name kinds of request, so a result is held only to the rules that have none.
  const ungrouped = groups?.length ? { ...others, strictGroups: true } : others;
  const options: Record<TypeMode, DtoOptions> = {
    input,
    output: { ...input, validatorOptions: ungrouped },
  };
  const adapter: Adapter<Dto> = {
    owns: isDto,
    verify: (dto) => verify(dto, input),
    compile: (dto, typeMode, issueLimit) =>
      compile(dto, options[typeMode], typeMode, { issueLimit }),
    draft: (dto, mode) => draft(dto, { ...options[mode.typeMode], ...mode }),
  };
  return adapter as Adapter;
}

function stripping(
  options: DtoOptions,
): DtoOptions & Required<Pick<DtoOptions, 'validatorOptions'>> {
  const validatorOptions = { ...options.validatorOptions, forbidNonWhitelisted: false };
  return { ...options, validatorOptions };
}
