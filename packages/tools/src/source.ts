import { type Contract, type Operation, toContract } from '@samewise/contract';
import { MANIFEST_ROUTE, ROUTES, type Route } from '@samewise/contract/internal';
import { callAsTool, specOf } from '@samewise/core/internal';
import { handlersOf } from '@samewise/server/internal';
import { fromManifest } from './from-manifest.js';

/** A handler on either side of the network. */
export interface Source {
  /** `module.handler`. */
  label: string;
  operation: Operation;
  /** The `document` definitions that its schemas refer to. */
  $defs: Contract['definitions']['document'];
  isRemote: boolean;
  call: ReturnType<typeof callAsTool>;
}

type ClientMethod = Source['call'] & { [MANIFEST_ROUTE]: Parameters<typeof fromManifest>[2] };

/** The handlers of a server's module or of a client's. `contract` describes those of a client. */
export function sourcesOf(module: string, members: unknown, contract?: Contract): Source[] {
  const methods = Object.entries(Object(members)).filter(
    (entry): entry is [string, ClientMethod] => MANIFEST_ROUTE in Object(entry[1]),
  );
  if (methods.length > 0)
    return methods.map(([name, method]) => remote(module, name, method, contract));

  return handlersOf(module, members).map(({ name, handler, isStream }) => {
    const spec = specOf(handler) as Route['spec'];
    // Each is an API of its own, so that its schemas keep their plain names.
    const routes: Route[] = [{ ...spec.route, module, name, spec, isStream }];
    const { operations, definitions } = toContract({ [ROUTES]: { prefix: '', routes } } as never);
    return {
      label: `${module}.${name}`,
      operation: operations[0] as Operation,
      $defs: definitions.document,
      isRemote: false,
      call: callAsTool(handler, module, name),
    };
  });
}

function remote(module: string, name: string, method: ClientMethod, contract?: Contract): Source {
  const route = method[MANIFEST_ROUTE];
  const label = `${module}.${name}`;
  const operation = contract
    ? contract.operations.find(({ method, path }) => method === route.method && path === route.path)
    : fromManifest(module, name, route);
  if (!operation) {
    throw new TypeError(
      `The contract has no ${route.method} ${route.path}, which ${label} calls. Give the contract that was generated with the client.`,
    );
  }
  return {
    label,
    operation,
    $defs: contract?.definitions.document ?? {},
    isRemote: true,
    call: ({ meta: _local, ...input }) => method(input),
  };
}
