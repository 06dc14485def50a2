import type { Contract, Operation } from '@samewise/contract';
import { normalize } from '@samewise/schema/internal';
import { buildModel } from '../model/build.js';
import type { Input, Method } from '../model/model.js';
import { codeOf } from './sample-value.js';
import { accessorOf, block } from './text.js';
import { TRAITS } from './traits.js';

/** Makes the function that writes a call of an operation, for the typed client or for a package. */
export function createSampler(contract: Contract): (operation: Operation) => string {
  const { methods } = buildModel(contract, TRAITS);
  const byName = new Map(methods.map((method) => [calleeOf(method.operation), method]));
  return (operation) => {
    const method = byName.get(calleeOf(operation));
    return method ? sampleOf(method, contract) : `const result = await ${calleeOf(operation)}();`;
  };
}

/** A call of a method on a variable `client`, with an example of each required value. */
export function sampleOf({ operation, inputs, result }: Method, contract: Contract): string {
  const document = { $defs: contract.definitions.validate };
  const parts = inputs.filter(isShown).map(({ part, example, type }) => {
    const rules = operation.request[part]?.schemas?.validate ?? true;
    return `${part}: ${codeOf(example, type, normalize(rules, { document }))},`;
  });
  const call = `await ${calleeOf(operation)}(${parts.length > 0 ? block(parts) : ''})`;
  if (!result?.item) return `const result = ${call};`;
  const loopOver = (stream: string): string =>
    `for await (const item of ${stream}) console.log(item);`;
  const isAlwaysStream = !result.json && !result.isDownload && !result.mayBeEmpty;
  if (isAlwaysStream) return `const stream = ${call};\n${loopOver('stream')}`;
  const loop = block([loopOver('Object(result)')]);
  return `const result = ${call};\nif (Symbol.asyncIterator in Object(result)) ${loop}`;
}

function calleeOf({ module, name }: Operation): string {
  return `client${[...module, name].map(accessorOf).join('')}`;
}

function isShown({ isRequired, example }: Input): boolean {
  const isEmpty = typeof example === 'object' && Object.keys(example ?? {}).length === 0;
  return isRequired || !isEmpty;
}
