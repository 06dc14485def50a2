import type { Contract, Operation } from '@samewise/contract';
import type { JSONSchema } from '@samewise/schema';
import { createDeclarations, type Declarations } from './declarations.js';
import { inputsOf } from './inputs.js';
import { type Method, type Model, type Module, pathOf, type Result } from './model.js';
import { pascalCase, takeName } from './names.js';
import { failuresOf, successesOf } from './outcomes.js';
import type { Traits, Type } from './types.js';

/** Reads a contract's `document` schemas as the types and the methods of a language. */
export function buildModel(contract: Contract, traits: Traits): Model {
  const { operations } = contract;
  const scope = createDeclarations(contract, operations.flatMap(receivedBy), traits);
  const stems = new Set<string>();
  const methods = operations.map((operation) => {
    const stem = pascalCase([...operation.module, operation.name].join(' '));
    const own = takeName(/^[A-Z]/.test(stem) ? stem : `Call${stem}`, stems);
    return { ...methodOf(operation, own, scope), path: pathOf(operation, contract) };
  });
  const root: Module = { path: [], methods: [], modules: [] };
  for (const method of methods) method.operation.module.reduce(moduleIn, root).methods.push(method);
  return { root, methods, declarations: scope.finish() };
}

function methodOf(operation: Operation, stem: string, scope: Declarations): Omit<Method, 'path'> {
  const { summary, description, openapi, request } = operation;

  function receive(schemas: JSONSchema[], place: string): Type | undefined {
    const [only, other] = new Map(schemas.map((each) => [JSON.stringify(each), each])).values();
    return only && scope.response.typeOf(scope.formOf(other ? { anyOf: schemas } : only), place);
  }

  const inputs = inputsOf(operation, stem, scope);
  const successes = successesOf(operation);
  const result: Result | undefined = successes && {
    json: receive(successes.json, `${stem}Result`),
    item: receive(successes.items, `${stem}Item`),
    isDownload: successes.isDownload,
    mayBeEmpty: successes.mayBeEmpty,
  };
  return {
    operation,
    stem,
    description: [summary, description].filter(Boolean).join('\n\n') || undefined,
    isDeprecated: openapi?.deprecated === true,
    inputs,
    isUndescribed: Object.values(request).every((part) => part === undefined),
    result,
    errors: failuresOf(operation).map(({ status, description, schemas }) => ({
      status,
      description,
      type: receive(schemas, `${stem}Error${status}Body`) as Type,
    })),
  };
}

function receivedBy(operation: Operation): JSONSchema[] {
  const { json = [], items = [] } = successesOf(operation) ?? {};
  return [...json, ...items, ...failuresOf(operation).flatMap(({ schemas }) => schemas)];
}

function moduleIn(parent: Module, key: string): Module {
  const known = parent.modules.find(({ path }) => path.at(-1) === key);
  if (known) return known;
  const module: Module = { path: [...parent.path, key], methods: [], modules: [] };
  parent.modules.push(module);
  return module;
}
