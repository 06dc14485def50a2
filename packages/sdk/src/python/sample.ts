import type { Contract, Operation } from '@samewise/contract';
import { buildModel } from '../model/build.js';
import type { Input, Method, Model, Module } from '../model/model.js';
import { attributesOf, TRAITS } from './names.js';
import { linesOf, sampleValueOf, type Value } from './sample-values.js';

/** Makes a function that gives the Python call of an operation, on a variable `client`. */
export function createSampler(contract: Contract): (operation: Operation) => string {
  return samplerOf(buildModel(contract, TRAITS));
}

/** As `createSampler`, where the model is at hand. */
export function samplerOf(model: Model): (operation: Operation) => string {
  const attributes = attributesOf(model);
  const callees = new Map<Operation, [Method, string]>();

  function visit({ methods, modules }: Module, owner: string): void {
    for (const method of methods)
      callees.set(method.operation, [method, `${owner}.${attributes.get(method)}`]);
    for (const module of modules) visit(module, `${owner}.${attributes.get(module)}`);
  }

  visit(model.root, 'client');
  return (operation) => {
    const callee = callees.get(operation);
    return callee ? sampleOf(...callee) : '';
  };
}

function sampleOf({ inputs, result }: Method, callee: string): string {
  const values = inputs
    .filter(isShown)
    .map((input) => ({ ...input, value: sampleValueOf(input.type, input.example) }))
    .filter(({ isRequired, value }) => isRequired || value);
  const items = values.map(({ part, value = '...' }): [string, Value] => [`${part}=`, value]);
  const call = (label: string, close = ')'): string[] =>
    linesOf(label, { open: `${callee}(`, items, close }, 0);

  // No value has a type such as `never`.
  if (values.some(({ value }) => !value))
    return call('')
      .map((line) => (line.includes('=...') ? `${line}  # type: ignore` : line))
      .join('\n');
  const { json, item, isDownload, mayBeEmpty } = result ?? { json: true };
  const forms = [json, item, isDownload, mayBeEmpty].filter(Boolean).length;
  if (forms > 1 || json) return call('result = ').join('\n');
  if (item) return [...call('for item in ', '):'), '    print(item)'].join('\n');
  return (isDownload ? call('content = ', ').read()') : call('')).join('\n');
}

function isShown({ isRequired, example }: Input): boolean {
  const isEmpty = typeof example === 'object' && Object.keys(example ?? {}).length === 0;
  return isRequired || !isEmpty;
}
