import {
  type CallInput,
  constrain,
  type Definition,
  definitionOf,
  HAS_SURROGATE,
  handlersOf,
  type JSONSchema,
  MANIFEST_ROUTE,
  type ManifestRoute,
  nativeSchema,
  type OperationFields,
  omit,
  type Part,
  transform,
} from '@samewise/core/internal';

/** A handler on either side of the network. */
export interface Source {
  /** `module.handler`. */
  label: string;
  /** Such as `POST /users/{id}`. */
  route: string | undefined;
  operation: OperationFields;
  /** A part's schema as a caller should send it, with `x-optional` if it may be left out. */
  describe(part: Part): JSONSchema | undefined;
  call(input: CallInput): Promise<unknown>;
}

type ClientMethod = Source['call'] & { [MANIFEST_ROUTE]: ManifestRoute };

/** The handlers of a server's module or of a client's. */
export function sourcesOf(moduleName: string, module: unknown): Source[] {
  const methods = Object.entries(Object(module)).filter(
    (entry): entry is [string, ClientMethod] => MANIFEST_ROUTE in Object(entry[1]),
  );
  if (methods.length > 0)
    return methods.map(([name, method]) => remote(`${moduleName}.${name}`, method));
  return handlersOf(moduleName, module).map(({ name, handler }) =>
    local(`${moduleName}.${name}`, definitionOf(handler) as Definition, handler.fn),
  );
}

function local(label: string, { options, schemas }: Definition, call: Source['call']): Source {
  const mode = { typeMode: 'input', target: 'draft-2020-12' } as const;
  return {
    label,
    route: options.route,
    operation: options.operation ?? {},
    describe: (part) =>
      schemas[part] && {
        ...schemas[part].draft({ ...mode, purpose: 'document' }),
        'x-optional': schemas[part].draft({ ...mode, purpose: 'validate' })['x-optional'],
      },
    call,
  };
}

function remote(label: string, method: ClientMethod): Source {
  const { method: verb, path, operation = {}, schemas = {} } = method[MANIFEST_ROUTE];
  return {
    label,
    route: `${verb} ${path}`,
    operation,
    describe: (part) => schemas[part] && transform(schemas[part], asDocument),
    call: ({ meta: _local, ...input }) => method(input),
  };
}

/** A manifest holds only `validate` schemas. This says in plain keywords what they say in ours. */
function asDocument(original: JSONSchema): JSONSchema {
  const { 'x-reads': reads, 'x-native': native, if: condition, else: otherwise } = original;
  const node = omit(original, ['x-form']);
  if (native) return { ...omit(node, ['pattern']), ...nativeSchema(native, 'document') };
  if (reads) return { ...omit(node, ['type', 'anyOf']), ...reads };
  const isLength = (condition as JSONSchema | undefined)?.pattern === HAS_SURROGATE;
  return isLength ? constrain(omit(node, ['if', 'else']), otherwise as JSONSchema) : node;
}
