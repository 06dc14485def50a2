import type { JSONSchema } from '../model/json-schema.js';
import { refTo, resolveRef } from '../model/pointer.js';
import { CONTAINERS, forEachChild, mapChildren, omit, someNode } from '../model/walk.js';

const ANCHORS = ['$anchor', '$dynamicAnchor', '$recursiveAnchor'];
const DYNAMIC_REFS = ['$dynamicRef', '$recursiveRef'];

/** Gives relative ids something to be relative to. */
const ORIGIN = 'samewise:/';

/** The root, or a node with an `$id`. */
interface Resource {
  node: JSONSchema;
  uri: string;
  pointer: string;
}

/**
 * Rewrites each reference as a pointer from the root, and drops the anchors. After that no `$id`
 * matters, so nodes can be moved, and two that claim one address stay apart.
 */
export function resolveIds(document: JSONSchema): JSONSchema {
  const keywords = ['$id', ...ANCHORS, ...DYNAMIC_REFS];
  if (!someNode(document, (node) => keywords.some((keyword) => keyword in node))) return document;

  const root: Resource = { node: document, uri: absolute(document.$id, ORIGIN), pointer: '#' };
  const resources = new Map([[root.uri, root]]);
  /** Pointers by `<pointer of the resource> <name>`. */
  const anchors = new Map<string, string>();

  function enter(node: JSONSchema, pointer: string, outer: Resource): Resource {
    const isResource = node !== document && typeof node.$id === 'string' && /^[^#]/.test(node.$id);
    return isResource ? { node, uri: absolute(node.$id, outer.uri), pointer } : outer;
  }

  function collect(node: JSONSchema, pointer: string, outer: Resource): void {
    const resource = enter(node, pointer, outer);
    if (!resources.has(resource.uri)) resources.set(resource.uri, resource);
    // In draft-07, an anchor is the hash of an `$id`.
    for (const name of [node.$anchor, node.$dynamicAnchor, String(node.$id).split('#')[1]]) {
      const key = `${resource.pointer} ${name}`;
      if (typeof name === 'string' && !anchors.has(key)) anchors.set(key, pointer);
    }
    forEachChild(node, (child, ...place) => collect(child, pointerTo(pointer, ...place), resource));
  }

  function find(resource: Resource | undefined, hash: string): string | undefined {
    if (!resource) return undefined;
    if (!/^(?:\/|$)/.test(hash)) return anchors.get(`${resource.pointer} ${hash}`);
    const exists = resolveRef(resource.node, `#${hash}`) !== undefined;
    return exists ? resource.pointer + hash : undefined;
  }

  function link(ref: string, resource: Resource, isDynamic = false): string {
    const [address = '', ...rest] = ref.split('#');
    const hash = rest.join('#');
    if (address) {
      const uri = absolute(address, resource.uri);
      return find(uri === resource.uri ? resource : resources.get(uri), hash) ?? ref;
    }
    // A converter copies an `$id` from the user's metadata, and still counts from its own root.
    const isRootFirst = isDynamic || (/^(?:\/|$)/.test(hash) && !isDocument(resource.node));
    const [first, second] = isRootFirst ? [root, resource] : [resource, root];
    return find(first, hash) ?? find(second, hash) ?? ref;
  }

  function rewrite(node: JSONSchema, pointer: string, outer: Resource): JSONSchema {
    const resource = enter(node, pointer, outer);
    const copy = mapChildren(omit(node, [...ANCHORS, ...DYNAMIC_REFS]), (child, ...place) =>
      rewrite(child, pointerTo(pointer, ...place), resource),
    );
    if (typeof node.$ref === 'string') copy.$ref = link(node.$ref, resource);
    const dynamic = node.$dynamicRef ?? node.$recursiveRef;
    if (typeof dynamic === 'string')
      copy.allOf = [...(copy.allOf ?? []), { $ref: link(dynamic, resource, true) }];
    return copy;
  }

  collect(document, '#', root);
  return rewrite(document, '#', root);
}

/** Whether a node was a document of its own before it became part of this one. */
function isDocument(node: JSONSchema): boolean {
  return ['$schema', ...CONTAINERS].some((keyword) => keyword in node);
}

function pointerTo(parent: string, keyword: string, key?: string | number): string {
  return key === undefined ? `${parent}/${keyword}` : refTo(`${parent}/${keyword}`, String(key));
}

/** An id without its hash, resolved against a base. One that is no URI stands for itself. */
function absolute(id: unknown, base: string): string {
  const [address = ''] = typeof id === 'string' ? id.split('#') : [];
  try {
    return new URL(address, base).href;
  } catch {
    return address;
  }
}
