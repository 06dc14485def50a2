import { type HandlerSpec, parameterNames } from '@samewise/core/internal';
import type { Parameter } from './annotations.js';

/** Names a parameter in a message, as in `@Param('id') of users.get`. */
export function labelOf({ source, key }: Parameter, handler: string): string {
  return `@${source}(${key === undefined ? '' : `'${key}'`}) of ${handler}`;
}

/** Throws unless each of a method's parameters can get what it asks for. `count` is its `length`. */
export function verifyParameters(
  handler: string,
  parameters: Parameter[],
  count: number,
  route: HandlerSpec['route'],
): void {
  for (let index = 0; index < count; index++) {
    if (parameters.some((parameter) => parameter.index === index)) continue;
    throw new TypeError(
      `Parameter ${index + 1} of ${handler} has no decorator, and so would get no value. Give it one, such as @Req().`,
    );
  }
  for (const parameter of parameters) {
    const others = parameters.filter((other) => other !== parameter);
    const error =
      errorInRoute(parameter, route) ?? errorAmong(parameter, others) ?? errorInType(parameter);
    if (error) throw new TypeError(`${labelOf(parameter, handler)} ${error}.`);
  }
  for (const parameter of parameters.filter(isUnchecked)) {
    console.warn(
      `Samewise: ${labelOf(parameter, handler)} has no schema, so it takes whatever is sent. Its TypeScript type is not read: give the decorator a schema or a DTO class.`,
    );
  }
}

function errorInRoute(
  { source, key }: Parameter,
  { method, path }: HandlerSpec['route'],
): string | undefined {
  if (source === 'Body' && (method === 'GET' || method === 'HEAD'))
    return `cannot be read, since a ${method} has no body. Use @Query, or another method`;
  if (source === 'Param' && key !== undefined && !parameterNames(path).includes(key))
    return `is not in its path, ${path || 'since it has none'}. Write {${key}} there`;
  return undefined;
}

function errorAmong(parameter: Parameter, others: Parameter[]): string | undefined {
  const { source, key, schema, index } = parameter;
  if (others.some((other) => other.index === index))
    return 'shares its parameter with another decorator. Keep one';
  if (!isPart(parameter)) return undefined;
  const rivals = others.filter((other) => other.source === source);
  if (key === undefined && schema && rivals.length > 0)
    return `has a schema of the whole, beside another @${source}. Keep it alone, or give each key its own schema`;
  if (rivals.some((other) => other.key === key && other.schema !== schema && key !== undefined))
    return 'stands twice, with different schemas. Keep one';
  return undefined;
}

/**
 * A type that `emitDecoratorMetadata` recorded is never used as a schema: esbuild and `samewise
 * generate` record none, so the server would differ from its contract. It only shows a mistake.
 */
function errorInType(parameter: Parameter): string | undefined {
  const { source, key, schema, holder, name, index } = parameter;
  if (schema || !isPart(parameter)) return undefined;
  const { getOwnMetadata } = Reflect as { getOwnMetadata?(...args: unknown[]): unknown[] };
  const type = getOwnMetadata?.('design:paramtypes', holder, name)?.[index];
  const textTypes: unknown[] = [Object, String];
  const jsonTypes: unknown[] = [...textTypes, Number, Boolean, Array];
  if (typeof type !== 'function' || (source === 'Body' ? jsonTypes : textTypes).includes(type))
    return undefined;
  const isBuiltIn = Reflect.get(globalThis, type.name) === type;
  const args = [key === undefined ? [] : `'${key}'`, isBuiltIn ? 'schema' : type.name].flat();
  return `has the type ${type.name}, but no schema, so nothing would validate or convert it. Write @${source}(${args.join(', ')})`;
}

/** Where a DTO class may be meant. A key of the path, the query or the headers is held to be text. */
function isUnchecked(parameter: Parameter): boolean {
  const { source, key, schema } = parameter;
  return !schema && isPart(parameter) && (key === undefined || source === 'Body');
}

function isPart({ source }: Parameter): boolean {
  return source !== 'Req' && source !== 'Auth';
}
