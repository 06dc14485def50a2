import { createWrapper, type Wrapper } from '@samewise/core';
import { toWrapper } from '@samewise/core/internal';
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
export const withDto: Wrapper<Dto | StandardSchemaV1, DtoOptions> =
  /* @__PURE__ */ toWrapper(define);

function define(given: DtoOptions & { headers?: unknown; cookies?: unknown }): unknown {
  if (!isPlainObject(given as unknown)) return wrap(given, {});
  const { validatorOptions, transformOptions, ...options } = given;
  const own = { validatorOptions, transformOptions };
  verifyOptions(own);
  // Every request has headers and cookies that no class declares.
  for (const part of undeclaredPolicy(own) === 'refuse' ? (['headers', 'cookies'] as const) : []) {
    const schema = options[part];
    if (isDto(schema)) options[part] = standardSchemaOf(schema, stripping(own));
  }
  return wrap(options, own);
}

function wrap(options: unknown, own: DtoOptions): unknown {
  return createWrapper(adapterFor(own))(options as never);
}

function adapterFor(input: DtoOptions): Adapter<Dto> {
  const { groups, ...others } = stripping(input).validatorOptions;
  // Groups name kinds of request, so a result is held only to the rules that have none.
  const ungrouped = groups?.length ? { ...others, strictGroups: true } : others;
  const options: Record<TypeMode, DtoOptions> = {
    input,
    output: { ...input, validatorOptions: ungrouped },
  };
  return {
    owns: isDto,
    verify: (dto) => verify(dto, input),
    compile: (dto, typeMode, issueLimit) =>
      compile(dto, options[typeMode], typeMode, { issueLimit }),
    draft: (dto, mode) => draft(dto, { ...options[mode.typeMode], ...mode }),
  };
}

function stripping(
  options: DtoOptions,
): DtoOptions & Required<Pick<DtoOptions, 'validatorOptions'>> {
  const validatorOptions = { ...options.validatorOptions, forbidNonWhitelisted: false };
  return { ...options, validatorOptions };
}
