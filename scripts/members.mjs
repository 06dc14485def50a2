// Writes an export for each value that can be taken out of a module's exports, however deep.
import { createProgram } from './compile.mjs';

/** Each step takes one value out of another. It looks into every option of a union. */
export const STEPS = `
declare function member<Value, const Key>(value: Value, key: Key):
  Value extends unknown ? (Key extends keyof Value ? Value[Key] : never) : never;
declare function result<Value>(value: Value):
  Value extends (...args: never) => infer Result ? Result : never;
declare function awaited<Value>(value: Value): Value extends Promise<infer Settled> ? Settled : never;
declare function item<Value>(value: Value): Value extends AsyncIterable<infer Item> ? Item : never;
`;

/** A recursive type may make a new type at each level. */
const DEEPEST = 12;

/**
 * Gives the lines to add to a module. Each name is a path, such as `api_manifest_result`.
 * @param {string} project
 * @param {string} file
 * @param {object} options
 * @returns {string[]}
 */
export function exportMembers(project, file, options) {
  const { ts, program } = createProgram(project, [file], options);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(program.getRootFileNames()[0]));
  const queue = [];
  for (const symbol of checker.getExportsOfModule(module)) {
    if (!(symbol.flags & ts.SymbolFlags.Value)) continue;
    queue.push({ name: symbol.name, type: checker.getTypeOfSymbol(symbol), depth: 0 });
  }

  const seen = new Set(queue.map(({ type }) => type));
  const names = new Set();
  const lines = [];
  for (const { name, type, depth } of queue) {
    for (const step of stepsFrom(type, checker)) {
      if (seen.has(step.type) || depth === DEEPEST) continue;
      seen.add(step.type);
      const path = `${name}_${step.label.replace(/\W/g, '_')}`;
      queue.push({ name: path, type: step.type, depth: depth + 1 });
      if (!names.has(path)) lines.push(`export const ${path} = ${step.take(name)};`);
      names.add(path);
    }
  }
  return lines;
}

/**
 * The compiler's API is that of the project, so it has no types here.
 * @param {any} type
 * @param {any} checker
 * @returns {Generator<{ label: string, type: unknown, take(from: string): string }>}
 */
function* stepsFrom(type, checker) {
  for (const option of type.isUnion() ? type.types : [type]) {
    for (const property of option.getProperties()) {
      if (!isOurs(property)) continue;
      const key = JSON.stringify(
        /^\d+$/.test(property.name) ? Number(property.name) : property.name,
      );
      yield step(property.name, checker.getTypeOfSymbol(property), 'member', key);
    }
    for (const { keyType, type: value } of checker.getIndexInfosOfType(option)) {
      const key = checker.typeToString(keyType);
      yield step(key, value, 'member', `undefined as unknown as ${key}`);
    }
    const signature = option.getCallSignatures().at(-1);
    // What a generic function returns depends on its call, so the module has to make one.
    if (signature && !signature.typeParameters)
      yield step('result', signature.getReturnType(), 'result');
    const name = option.getSymbol()?.name;
    if (name === 'Promise') yield step('awaited', option.typeArguments[0], 'awaited');
    if (name === 'AsyncIterable' || name === 'Stream')
      yield step('item', option.typeArguments[0], 'item');
  }
}

/**
 * @param {string} label
 * @param {unknown} type
 * @param {string} taker One of `STEPS`.
 * @param {string[]} rest Its further arguments.
 */
function step(label, type, taker, ...rest) {
  return {
    label,
    type,
    take: (/** @type {string} */ from) => `${taker}(${[from, ...rest].join(', ')})`,
  };
}

/**
 * Leaves out the members of built-ins and of the libraries, those for types only, and symbols.
 * @param {any} property
 * @returns {boolean}
 */
function isOurs({ name, declarations }) {
  const path = declarations?.[0]?.getSourceFile().fileName ?? '';
  return !/^~|^__@/.test(name) && !/\/node_modules\/(?!@?samewise\/)/.test(path);
}
