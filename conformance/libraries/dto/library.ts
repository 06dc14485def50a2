import type { DtoOptions } from '@samewise/dto';
import type { Explanation, JSONSchema } from '@samewise/schema';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { instanceToPlain, plainToInstance } from 'class-transformer';
// @ts-expect-error: its types are in another folder.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { ValidationError } from 'class-validator';
import { targetConstructorToSchema } from 'class-validator-jsonschema';
import type { Path } from '../../src/values/places.js';
import { validator } from './copy.js';
import { type Class, hasRules, type Schema } from './model.js';
import { putWireNamesLast } from './wire-names.js';

const { getMetadataStorage, ValidationTypes, validate } = validator;

/** The result of `plainToInstance` and `validate`, with `whitelist` on. */
export async function askLibraries(
  { dto, options = {} }: Schema,
  given: unknown,
): Promise<StandardSchemaV1.Result<unknown>> {
  const isList = Array.isArray(dto);
  const target = [dto].flat()[0] as Class;
  if (isList !== Array.isArray(given)) return { issues: [{ path: [], message: 'Wrong type' }] };
  const forbidUnknownValues = hasRules(target);
  const issues: { path: Path; message: string }[] = [];
  const instances: object[] = [];
  for (const [index, item] of (isList ? (given as unknown[]) : [given]).entries()) {
    const path = isList ? [index] : [];
    if (typeof item !== 'object' || item === null || Array.isArray(item) || item instanceof Blob) {
      issues.push({ path, message: 'Wrong type' });
      continue;
    }
    putWireNamesLast(item, [target]);
    // class-transformer cannot copy a file, so each passes through it as a function.
    const hidden = swap(item, (value) => (value instanceof Blob ? () => value : value));
    const instance = plainToInstance(target, hidden, options.transformOptions);
    swap(instance, (value) => (typeof value === 'function' ? value() : value));
    const errors = await validate(instance, {
      whitelist: true,
      forbidUnknownValues,
      ...options.validatorOptions,
    });
    issues.push(...errors.flatMap((error) => issuesOf(error, path)));
    const toJSON = (): unknown => asResult(instance, options);
    instances.push(Object.defineProperty(instance, 'toJSON', { value: toJSON }));
  }
  return issues.length > 0 ? { issues } : { value: isList ? instances : instances[0] };
}

/** What class-validator-jsonschema makes of a DTO, given class-transformer's records. */
export function stockSchema({ dto }: Schema): Explanation {
  const definitions: Record<string, JSONSchema> = {};
  const names = new Map<Class, string>();
  function refer(target: Class): JSONSchema {
    if (!names.has(target)) {
      // It refers to a class by name, and the generated classes share one.
      const name = `Class${names.size}`;
      names.set(target, name);
      const schema = targetConstructorToSchema(target, {
        classTransformerMetadataStorage: defaultMetadataStorage,
      });
      definitions[name] = JSON.parse(JSON.stringify(schema));
      for (const [property, node] of Object.entries(definitions[name]?.properties ?? {})) {
        const type = defaultMetadataStorage.findTypeMetadata(target, property)?.typeFunction();
        for (const each of [node, (node as JSONSchema).items] as JSONSchema[]) {
          if (each?.$ref && type) Object.assign(each, refer(type));
        }
      }
    }
    return { $ref: `#/$defs/${names.get(target)}` };
  }
  const item = refer([dto].flat()[0] as Class);
  const root: JSONSchema = Array.isArray(dto) ? { type: 'array', items: item } : item;
  return { schema: { ...root, $defs: definitions }, losses: [] };
}

/** An instance as a response carries it. A file cannot be sent, nor what its class's type forbids. */
function asResult(instance: object, { transformOptions }: DtoOptions): unknown {
  swap({ instance }, (value) => {
    if (value instanceof Blob || !fitsItsType(value)) throw new TypeError('This is no result.');
    return value;
  });
  return instanceToPlain(instance, transformOptions);
}

/**
 * class-validator lets a list pass for an object, one item for a list, `null` for an item, and anything past a false
 * `@ValidateIf`. A typed handler cannot return those, so a document does not describe them.
 */
function fitsItsType(instance: unknown): boolean {
  if (typeof instance !== 'object' || instance === null) return true;
  const all = getMetadataStorage().getTargetValidationMetadatas(
    instance.constructor,
    '',
    false,
    false,
  );
  return Object.entries(instance).every(([property, value]) => {
    if (value === null || value === undefined) return true;
    if (Array.isArray(value) && value.includes(null)) return false;
    const own = all.filter(({ propertyName }) => propertyName === property);
    const isList = own.some(({ each, name }) => each || /^(?:isArray|array)/.test(name ?? ''));
    const isTyped = defaultMetadataStorage.findTypeMetadata(instance.constructor, property);
    return own.every(({ type, each, constraints }) => {
      if (type === ValidationTypes.CONDITIONAL_VALIDATION) return constraints[0](instance, value);
      if (type !== ValidationTypes.NESTED_VALIDATION) {
        return Array.isArray(value) ? !isTyped || (isList && !value.some(Array.isArray)) : !each;
      }
      return Array.isArray(value) ? isList && !value.some(Array.isArray) : !isList;
    });
  });
}

function issuesOf(
  { target, property, constraints = {}, children = [] }: ValidationError,
  at: Path,
): { path: Path; message: string }[] {
  const exposed =
    target && property && defaultMetadataStorage.findExposeMetadata(target.constructor, property);
  const key = Array.isArray(target) ? Number(property) : (exposed?.options.name ?? property);
  const path = property === undefined ? at : [...at, key];
  return [
    ...Object.values(constraints).map((message) => ({ path, message })),
    ...children.flatMap((child) => issuesOf(child, path)),
  ];
}

/** Replaces members at every depth, in place. */
function swap(holder: object, replace: (value: unknown) => unknown): object {
  for (const [key, value] of Object.entries(holder)) {
    const replaced = replace(value);
    if (replaced !== value) Reflect.set(holder, key, replaced);
    else if (typeof value === 'object' && value !== null) swap(value, replace);
  }
  return holder;
}
