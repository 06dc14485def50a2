import { ANNOTATIONS } from '@samewise/core/flow';
import {
  type Alternative,
  alternativesOf,
  isNode,
  type JSONSchema,
  type JSONType,
  type Kind,
  kindsOf,
  literalsOf,
  pointerKeys,
  resolveRef,
  type Subschema,
} from '@samewise/core/internal';
import { rulesOf } from './strict-keywords.js';
import { excessOf } from './strict-limits.js';

type Path = string[];
type Schemas = (Subschema | undefined)[];

/** Deeper than this, an intersection is being spelled out inside itself. */
const DEEPEST = 40;

/**
 * Rewrites a tool's parameters for OpenAI's strict mode: every object is closed, every key is
 * required, and an optional one takes `null`. It throws at a shape that has no such form.
 */
export function toStrict(document: JSONSchema, label: string): JSONSchema {
  const definitions = new Map<string, JSONSchema>();

  function refuse(path: Path, what: string): never {
    const where = path.length > 0 ? ` at ${path.join('.')}` : '';
    throw new TypeError(
      `${label} cannot be a strict tool: strict mode cannot express ${what}${where}. Change the schema, hide the tool, or turn strict off.`,
    );
  }

  /** Converts what some schemas demand together. */
  function convert(schemas: Schemas, path: Path): JSONSchema {
    if (path.length > DEEPEST) refuse(path.slice(0, 3), 'a recursive intersection');
    const [node, other] = schemas.filter((schema) => schema !== undefined && schema !== true);
    const [keyword, further] = Object.keys(node ?? {}).filter((key) => !ANNOTATIONS.includes(key));
    // A plain reference or union is kept as it is, which lets a schema recur.
    if (isNode(node) && other === undefined && further === undefined) {
      const options = node.anyOf ?? node.oneOf;
      const notes = rulesOf([node], undefined);
      if (options)
        return anyOf(
          options.map((option) => convert([option], path)),
          notes,
        );
      if (keyword === '$ref') return anyOf([link(node.$ref as string, path)], notes);
    }
    const forms = alternativesOf(schemas, document).flatMap((nodes) =>
      [...new Set(kindsOf(nodes) ?? refuse(path, 'a value of any type'))].map((kind) =>
        build(nodes, kind, path),
      ),
    );
    return anyOf(forms, {});
  }

  function link($ref: string, path: Path): JSONSchema {
    const name = pointerKeys(decodeURIComponent($ref)).at(-1) as string;
    if (!definitions.has(name)) {
      definitions.set(name, {});
      definitions.set(name, convert([resolveRef(document, $ref)], path));
    }
    return { $ref };
  }

  function build(nodes: Alternative, kind: Kind, path: Path): JSONSchema {
    if (kind === 'file') refuse(path, 'a file');
    const isInteger =
      kind === 'number' && nodes.some(({ type }) => [type].flat().includes('integer'));
    const node: JSONSchema = {
      type: isInteger ? 'integer' : (kind as JSONType),
      ...rulesOf(nodes, kind),
    };
    if (kind === 'object') return { ...node, ...buildObject(nodes, path) };
    if (kind === 'array') return { ...node, items: buildItems(nodes, path) };
    const literals = literalsOf(nodes)?.filter((value) => typeof value === kind);
    return literals?.length ? { ...node, enum: literals } : node;
  }

  function buildItems(nodes: Alternative, path: Path): JSONSchema {
    const length = Math.max(0, ...nodes.map(({ prefixItems = [] }) => prefixItems.length));
    const isClosed = nodes.some(
      ({ items, maxItems }) => items === false || (maxItems ?? Infinity) <= length,
    );
    const positions = Array.from(
      { length: isClosed && length > 0 ? length : length + 1 },
      (_, index) =>
        convert(
          nodes.map((node) => node.prefixItems?.[index] ?? (node.items as Subschema)),
          [...path, '*'],
        ),
    );
    if (new Set(positions.map((each) => JSON.stringify(each))).size > 1)
      refuse(path, 'a tuple of unlike items');
    return positions[0] as JSONSchema;
  }

  function buildObject(nodes: Alternative, path: Path): JSONSchema {
    const names = [...new Set(nodes.flatMap(({ properties = {} }) => Object.keys(properties)))];
    const required = new Set(nodes.flatMap((node) => node.required ?? []));
    const isRecord = ({
      properties,
      additionalProperties,
      patternProperties,
    }: JSONSchema): boolean =>
      patternProperties !== undefined ||
      (additionalProperties ?? properties === undefined) !== false;
    if (names.length === 0 && nodes.every(isRecord))
      refuse(path, 'an object with keys of any name');

    const properties = names.map((name): [string, JSONSchema] => {
      const declared = nodes.map(({ properties = {} }) =>
        Object.hasOwn(properties, name) ? properties[name] : true,
      );
      if (required.has(name)) return [name, convert(declared, [...path, name])];
      const isForbidden = alternativesOf(declared, document).length === 0;
      return [
        name,
        anyOf([...(isForbidden ? [] : [convert(declared, [...path, name])]), { type: 'null' }], {}),
      ];
    });
    const undeclared = [...required].find((name) => !names.includes(name));
    if (undeclared !== undefined)
      refuse([...path, undeclared], 'a required key that is not declared');
    return {
      properties: Object.fromEntries(properties),
      required: names,
      additionalProperties: false,
    };
  }

  const { $defs: _, ...root } = document;
  const strict = convert([root], []);
  if (definitions.size > 0) strict.$defs = Object.fromEntries(definitions);
  const excess = excessOf(strict);
  return excess ? refuse(excess.path, excess.what) : strict;
}

/** One flat union. A reference may have nothing beside it, so one with a description is wrapped. */
function anyOf(options: JSONSchema[], notes: JSONSchema): JSONSchema {
  const flat = options.flatMap((option) =>
    option.anyOf && !option.description ? option.anyOf : [option],
  );
  const distinct = [
    ...new Map(flat.map((option) => [JSON.stringify(option), option as JSONSchema])).values(),
  ];
  const [only] = distinct;
  // Nothing is valid here, and the handler will say so.
  if (!only) return { type: 'null', ...notes };
  const isAlone = distinct.length === 1 && !(only.$ref && notes.description);
  return isAlone ? { ...only, ...notes } : { ...notes, anyOf: distinct };
}
