import type { JSONSchema } from '@samewise/schema';
import { omit } from '@samewise/schema';
import { type Form, normalize } from '@samewise/schema/internal';
import { inlineDefinitions, nameOf, reaches } from './definitions.js';
import type { Provider } from './providers.js';
import { anyOf, buildList, buildObject, type Conversion, type Path } from './strict-containers.js';
import { rulesOf } from './strict-keywords.js';
import { excessOf } from './strict-limits.js';

type Alternative = Form['alternatives'][number];

/** No provider takes this many levels, and more would fill the stack. */
const DEEPEST = 400;

/** Rewrites a tool's parameters for a provider. It throws at a schema that has no strict form. */
export function toStrict(document: JSONSchema, label: string, provider: Provider): JSONSchema {
  function refuse(path: Path, what: string): never {
    const where = path.length > 0 ? ` at ${path.join('.')}` : '';
    throw new TypeError(
      `${label} cannot be a strict tool for ${provider.title}: strict mode cannot express ${what}${where}. Change the schema, hide the tool, or turn strict off.`,
    );
  }

  const inlined = convertDocument(inlineDefinitions(document), provider, refuse);
  if (!excessOf(inlined, provider)) return inlined;
  // Copies count against the limits, where a definition counts once.
  const referenced = convertDocument(document, provider, refuse);
  const excess = excessOf(referenced, provider);
  return excess ? refuse(excess.path, excess.what) : referenced;
}

function convertDocument(
  document: JSONSchema,
  provider: Provider,
  refuse: Conversion['refuse'],
): JSONSchema {
  const definitions = new Map<string, JSONSchema>();
  /** The references that are being converted, each with the path at which it was met. */
  const open = new Map<string, Path>();
  /** The forms that are being built, inside the innermost of those references. */
  let building = new Set<Form>();
  const conversion: Conversion = { provider, convert, recurs, refuse };

  function convert(form: Form, path: Path): JSONSchema {
    if (path.length > DEEPEST) refuse(path.slice(0, 3), `more than ${DEEPEST} levels`);
    // A plain reference or union is kept as it is, which lets a schema recur.
    if (form.type === 'reference')
      return anyOf([link(form.ref, form.target, path)], rulesOf(form, provider));
    if (form.type !== 'union') return buildOnce(form, path);
    const options = form.options.map((option) => convert(option, path));
    return anyOf(options, form.options === form.alternatives ? {} : rulesOf(form, provider));
  }

  function link($ref: string, target: Form, path: Path): JSONSchema {
    const start = open.get($ref);
    if (start) verifyRecursion(path.slice(start.length), path);
    const name = nameOf($ref);
    if (!definitions.has(name)) {
      open.set($ref, path);
      definitions.set(name, {});
      const outer = building;
      building = new Set();
      definitions.set(name, convert(target, path));
      building = outer;
      open.delete($ref);
    }
    return { $ref };
  }

  function verifyRecursion(cycle: Path, path: Path): void {
    if (provider.recursion === 'nowhere') refuse(path, 'a recursive schema');
    if (provider.recursion === 'optional keys' && cycle.every((key) => key === '*'))
      refuse(path, 'a recursion that passes through no named key');
  }

  function recurs({ schema }: Form): boolean {
    return [...open.keys()].some((ref) => reaches(schema, ref, document));
  }

  /** Only a plain reference can recur. Anything else would be spelled out inside itself. */
  function buildOnce(form: Alternative, path: Path): JSONSchema {
    if (building.has(form)) refuse(path, 'a recursive intersection');
    building.add(form);
    const built = build(form, path);
    building.delete(form);
    return built;
  }

  function build(form: Alternative, path: Path): JSONSchema {
    const rules = rulesOf(form, provider);
    switch (form.type) {
      case 'anything':
        return provider.isClosed ? refuse(path, 'a value of any type') : rules;
      case 'object':
        return { type: 'object', ...rules, ...buildObject(form, path, conversion) };
      case 'list':
      case 'tuple':
        return { type: 'array', ...rules, ...buildList(form, path, conversion) };
      case 'scalar':
        if (form.kind === 'file') refuse(path, 'a file');
        return { type: form.isInteger ? 'integer' : (form.kind as 'string'), ...rules };
    }
  }

  const strict = convert(normalize(omit(document, ['$defs']), { document }), []);
  if (definitions.size > 0) strict.$defs = Object.fromEntries(definitions);
  return strict;
}
