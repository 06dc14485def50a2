import { type ConversionOptions, type Converter, createConverter } from '@samewise/schema';
import { type Class, classOf, type Dto, isDto } from '../dto.js';
import type { DtoOptions } from '../options.js';
import { contextOf, type Node, type Part } from './context.js';

/** The options of every adapter, and those of the libraries, which change what a class accepts. */
export interface DtoConversionOptions extends ConversionOptions<Dto>, DtoOptions {}

export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  draft,
}: Converter<Dto, DtoConversionOptions> = createConverter<Dto, DtoConversionOptions, Node>({
  name: '@samewise/dto',
  owns: isDto,
  typeOf(node) {
    if (!isDto(node)) return 'part';
    return Array.isArray(node) ? 'list' : 'class';
  },
  // A class is converted as a part, since a discriminated union has variants of it.
  schemaOf(node) {
    if (!isDto(node)) return node.target;
    return Array.isArray(node) ? node : undefined;
  },
  nodes: {
    class: (kit, dto) => kit.leaf(contextOf(kit).classSchema(dto as Class)),
    list: (kit, dto) => kit.array(kit.leaf(contextOf(kit).classSchema(classOf(dto as Dto)))),
    part: (kit, part) => kit.leaf((part as Part).convert()),
  },
});
