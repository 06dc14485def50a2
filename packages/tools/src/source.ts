import {
  type BoundSchema,
  type CallInput,
  callAsTool,
  type HandlerSpec,
  MANIFEST_ROUTE,
  type ManifestRoute,
  type OperationFields,
  type Part,
  specOf,
  toolSettingsOf,
} from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { type CallableHandler, handlersOf } from '@samewise/server/internal';
import { asDocument } from './as-document.js';

export type ToolSettings = NonNullable<OperationFields['tool']>;

/** A handler on either side of the network. */
export interface Source {
  /** `module.handler`. */
  label: string;
  /** Such as `POST /users/{id}`. */
  route: string | undefined;
  operation: OperationFields;
  settings: ToolSettings;
  /** A part's schema as a caller should send it, with `x-optional` if it may be left out. */
  describe(part: Part): JSONSchema | undefined;
  /** The schema of each success, if all are declared and checked. A manifest holds none. */
  describeResults(): JSONSchema[];
  isRemote: boolean;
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
    local(moduleName, name, handler),
  );
}

function local(moduleName: string, name: string, handler: CallableHandler): Source {
  const spec = specOf(handler) as HandlerSpec;
  const { options, schemas } = spec;
  const mode = { typeMode: 'input', target: 'draft-2020-12' } as const;
  return {
    label: `${moduleName}.${name}`,
    route: options.route,
    operation: options.operation ?? {},
    settings: toolSettingsOf(options.operation),
    describe: (part) =>
      schemas[part] && {
        ...schemas[part].draft({ ...mode, purpose: 'document' }),
        'x-optional': schemas[part].draft({ ...mode, purpose: 'validate' })['x-optional'],
      },
    describeResults: () => resultsOf(spec),
    isRemote: false,
    call: callAsTool(handler, moduleName, name),
  };
}

function resultsOf({
  options,
  schemas: { output },
  responses = new Map(),
}: HandlerSpec): JSONSchema[] {
  if (!output && !responses.has(options.status ?? 200)) return [];
  const others = [...responses].filter(([status]) => status < 400).map(([, schema]) => schema);
  const all: BoundSchema[] = output ? [output, ...others] : others;
  if (!all.every(({ isChecked }) => isChecked)) return [];
  return all.map(({ draft }) =>
    draft({ typeMode: 'output', target: 'draft-2020-12', purpose: 'document' }),
  );
}

function remote(label: string, method: ClientMethod): Source {
  const { method: verb, path, operation = {}, schemas = {} } = method[MANIFEST_ROUTE];
  return {
    label,
    route: `${verb} ${path}`,
    operation,
    settings: toolSettingsOf(operation),
    describe: (part) => schemas[part] && asDocument(schemas[part]),
    describeResults: () => [],
    isRemote: true,
    call: ({ meta: _local, ...input }) => method(input),
  };
}
