import type { Contract, Operation } from '@samewise/contract';
import { buildModel } from '../model/build.js';
import type { Input, Method, Model } from '../model/model.js';
import { ExpressionWriter } from './expression.js';
import { Layout } from './layout.js';
import { accessOf, apiNamesOf, TRAITS } from './names.js';
import { isOptional, outcomeOf } from './signature.js';
import { block, chain } from './syntax.js';

/**
 * Makes a function that writes the call of an operation on `client`. A sample expects the crate's
 * `types` and `File` to be in scope.
 */
export function createSampler(contract: Contract): (operation: Operation) => string {
  const model = buildModel(contract, TRAITS);
  const sampleOf = createMethodSampler(model);
  const methods = new Map(model.methods.map((method) => [method.operation, method]));
  return (operation) => {
    const method = methods.get(operation);
    return method ? sampleOf(method) : '';
  };
}

/** As `createSampler`, for a model that is built already. */
export function createMethodSampler(model: Model): (method: Method) => string {
  const layout = new Layout(model);
  const names = apiNamesOf(model);

  function argumentOf(input: Input): string | undefined {
    const { type, example } = input;
    const writer = new ExpressionWriter(layout);
    if (!isOptional(input)) return writer.write(type, example);
    const isEmpty = typeof example === 'object' && Object.keys(example ?? {}).length === 0;
    return writer.optional(type, isEmpty ? undefined : example);
  }

  return (method) => {
    const values = method.inputs.map(argumentOf);
    const impossible = method.inputs[values.indexOf(undefined)];
    if (impossible) return `// No sample could be made of the ${impossible.part}.`;
    const parts = method.inputs.map(({ part }) => part);
    const call = chain('client', [
      ...accessOf(model, names, method),
      `.${names.members.get(method)}(${parts.join(', ')})`,
      '.await?',
    ]);
    const bindings = parts.map((part, index) => `let ${part} = ${values[index]};`);
    return [...bindings, ...useOf(method, call)].join('\n');
  };
}

function useOf(method: Method, call: string): string[] {
  switch (outcomeOf(method).kind) {
    case 'empty':
      return [`${call};`];
    case 'stream':
      return [
        `let mut items = ${call};`,
        block('while let Some(item) = items.next().await', ['println!("{:?}", item?);']),
      ];
    case 'download':
      return [`let download = ${call};`, 'let bytes = download.bytes().await?;'];
    default:
      return [`let result = ${call};`];
  }
}
