import { type ConversionOptions, type Converter, createConverter } from '@samewise/schema';
import { classOf, type Dto, isDto } from '../dto.js';
import type { Class } from '../instance.js';
import type { DtoOptions } from '../options.js';
import {
  type ClassNode,
  contextOf,
  type ListsNode,
  type Node,
  type UnrevivedNode,
} from './context.js';
import { unrevivedSchema } from './dates.js';
import { orList } from './nested.js';
import { objectSchema } from './object.js';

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
  typeOf,
  schemaOf,
  nodes: {
    class: (kit, target) => kit.leaf(contextOf(kit).referToClass(target as Class)),
    list: (kit, list) => kit.array(kit.convert(classOf(list as Dto))),
    object: (kit, node) => kit.leaf(objectSchema(node as ClassNode, contextOf(kit))),
    unrevived: (kit, node) =>
      kit.leaf(unrevivedSchema((node as UnrevivedNode).target, contextOf(kit))),
    lists: (kit, node) => {
      const { item, message } = node as ListsNode;
      return kit.leaf(orList(item, kit.refer(node), contextOf(kit), message));
    },
  },
});

function typeOf(node: Node): string {
  if (typeof node === 'function') return 'class';
  return 'type' in node ? node.type : 'list';
}

/** A class only refers to its definition, so that is what takes a user's name or override. */
function schemaOf(node: Node): Dto | undefined {
  if (Array.isArray(node)) return node;
  return typeOf(node) === 'object' ? (node as ClassNode).target : undefined;
}
