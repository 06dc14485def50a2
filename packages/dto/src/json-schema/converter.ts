import {
  type ConversionOptions,
  type Converter,
  createConverter,
  type JSONSchema,
} from '@samewise/core/internal';
import { classOf, type Dto, isDto } from '../dto.js';
import type { DtoOptions } from '../options.js';
import { createPlanner } from '../plan.js';
import type { Context } from './context.js';
import { objectSchema } from './object.js';

/** The options of every adapter, and those of the libraries, which change what a class accepts. */
export interface DtoConversionOptions extends ConversionOptions<Dto>, DtoOptions {}

type Functions = Converter<Dto, DtoConversionOptions>;

const converter: Functions = createConverter({
  name: '@samewise/dto',
  owns: isDto,
  convert(dto, { typeMode, purpose, options, finish }) {
    const $defs: Record<string, JSONSchema> = {};
    const refs = new Map<unknown, Map<string, string>>();
    let count = 0;
    const context: Context = {
      typeMode,
      purpose,
      options,
      finish,
      planOf: createPlanner(options, typeMode),
      define(owner, variant, make) {
        const variants = refs.get(owner) ?? new Map<string, string>();
        refs.set(owner, variants);
        if (!variants.has(variant)) {
          const key = String(count++);
          variants.set(variant, `#/$defs/${key}`);
          $defs[key] = make();
        }
        return { $ref: variants.get(variant) };
      },
      classSchema: (target, tag) =>
        context.define(target, JSON.stringify(tag ?? null), () =>
          objectSchema(target, tag, context),
        ),
    };
    const item = context.classSchema(classOf(dto));
    return { ...(Array.isArray(dto) ? finish(dto, { type: 'array', items: item }) : item), $defs };
  },
});

/** Converts a DTO to JSON Schema. */
export const toJSONSchema: Functions['toJSONSchema'] = converter.toJSONSchema;
/** Converts a DTO, and lists each rule that the result does not carry. */
export const explainJSONSchema: Functions['explainJSONSchema'] = converter.explainJSONSchema;
/** Converts named DTOs that may refer to each other, as for OpenAPI components. */
export const toJSONSchemaDefs: Functions['toJSONSchemaDefs'] = converter.toJSONSchemaDefs;
/** Names DTOs for every later conversion. */
export const addGlobalDefs: Functions['addGlobalDefs'] = converter.addGlobalDefs;
/** The DTOs named with `addGlobalDefs`. */
export const getGlobalDefs: Functions['getGlobalDefs'] = converter.getGlobalDefs;
/** Converts a DTO for a handler. */
export const draft: Functions['draft'] = converter.draft;
