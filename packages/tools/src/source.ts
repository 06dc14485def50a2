import type { Contract, Operation } from '@samewise/contract';
import {
  describeRoutes,
  fromManifest,
  MANIFEST_ROUTE,
  type ManifestRoute,
  toolSettingsOf,
} from '@samewise/contract/internal';
import {
  type CallInput,
  callAsTool,
  type HandlerSpec,
  routeInfoOf,
  specOf,
} from '@samewise/core/internal';
import { handlersOf, type Member } from '@samewise/server/internal';

export type ToolSettings = NonNullable<Operation['tool']>;

/** An operation, and the `document` definitions that its schemas refer to. */
export interface Description {
  operation: Operation;
  $defs: Contract['definitions']['document'];
}

/** A handler on either side of the network. */
export interface Source {
  /** `module.handler`. */
  label: string;
  settings: ToolSettings;
  /** The handler's OpenAPI fields, among which a setting may be misspelt. */
  fields: object;
  /** Only called for a handler that is not hidden, as it converts every schema. */
  describe(): Description;
  isRemote: boolean;
  call(input: CallInput): Promise<unknown>;
}

type ClientMethod = Source['call'] & { [MANIFEST_ROUTE]: ManifestRoute };

/** The handlers of a server's module or of a client's. `contract` describes those of a client. */
export function sourcesOf(moduleName: string, module: unknown, contract?: Contract): Source[] {
  const methods = Object.entries(Object(module)).filter(
    (entry): entry is [string, ClientMethod] => MANIFEST_ROUTE in Object(entry[1]),
  );
  if (methods.length > 0)
    return methods.map(([name, method]) => remote(moduleName, name, method, contract));
  return handlersOf(moduleName, module).map((member) => local(moduleName, member));
}

function local(module: string, { name, handler, isStream }: Member): Source {
  const spec = specOf(handler) as HandlerSpec;
  const { operation: fields = {}, route } = spec.options;
  return {
    label: `${module}.${name}`,
    settings: toolSettingsOf(fields),
    fields,
    describe() {
      const routes = [{ ...routeInfoOf(route), module, name, spec, isStream }];
      const { operations, definitions } = describeRoutes({ prefix: '', routes });
      return { operation: operations[0] as Operation, $defs: definitions.document };
    },
    isRemote: false,
    call: callAsTool(handler, module, name),
  };
}

function remote(module: string, name: string, method: ClientMethod, contract?: Contract): Source {
  const route = method[MANIFEST_ROUTE];
  const label = `${module}.${name}`;
  function describe(): Description {
    if (!contract) return { operation: fromManifest(module, name, route), $defs: {} };
    const operation = contract.operations.find(
      ({ method, path }) => method === route.method && path === route.path,
    );
    if (operation) return { operation, $defs: contract.definitions.document };
    throw new TypeError(
      `The contract has no ${route.method} ${route.path}, which ${label} calls. Give the contract that was generated with the client.`,
    );
  }
  return {
    label,
    settings: route.operation?.tool ?? {},
    fields: {},
    describe,
    isRemote: true,
    call: ({ meta: _local, ...input }) => method(input),
  };
}
