import { type Contract, type Operation, toContract } from '@samewise/contract';
import { ROUTES, type Route } from '@samewise/contract/internal';
import { callAsTool, specOf } from '@samewise/core/internal';
import { isPlainObject } from '@samewise/schema/internal';
import { handlersOf } from '@samewise/server/internal';
import { fromManifest } from './from-manifest.js';

/** Where a client's method holds its route. Published packages spell this key out, so it never changes. */
const MANIFEST_ROUTE: unique symbol = Symbol.for('samewise.manifestRoute');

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
export function sourcesOf(path: string[], members: unknown, contract?: Contract): Source[] {
  const methods = clientMethodsOf(path, members, []);
  if (methods.length > 0) return methods.map((method) => remote(method, contract));

  return handlersOf(path, members).map(({ module, name, handler, isStream }) => {
    const spec = specOf(handler) as Route['spec'];
    // Each is an API of its own, so that its schemas keep their plain names.
    const routes: Route[] = [{ ...spec.route, module, name, spec, isStream }];
    const { operations, definitions } = toContract({ [ROUTES]: { prefix: '', routes } } as never);
    return {
      label: [...module, name].join('.'),
      operation: operations[0] as Operation,
      $defs: definitions.document,
      isRemote: false,
      call: callAsTool(handler, module.join('.'), name),
    };
  });
}

interface Placed {
  module: string[];
  name: string;
  method: ClientMethod;
}

function clientMethodsOf(module: string[], members: unknown, parents: unknown[]): Placed[] {
  return Object.entries(Object(members)).flatMap(([name, value]) => {
    if (MANIFEST_ROUTE in Object(value)) return { module, name, method: value as ClientMethod };
    const isModule = isPlainObject(value) && !parents.includes(value);
    return isModule ? clientMethodsOf([...module, name], value, [...parents, value]) : [];
  });
}

function remote({ module, name, method }: Placed, contract?: Contract): Source {
  const route = method[MANIFEST_ROUTE];
  const label = [...module, name].join('.');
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
