import { describeValue } from '@samewise/schema/internal';
import { annotate, type Parameter } from './annotations.js';
import { toOptions } from './parameters.js';

/** Takes a key, a schema, both or neither. A schema is a Standard Schema, or a DTO class. */
type ParameterFactory = {
  (schema?: object): ParameterDecorator;
  (key: string, schema?: object): ParameterDecorator;
};

/**
 * Gives a method the request's body, or one key of it.
 *
 * @example
 * class Users {
 *   @post() create(@Body(NewUser) user: NewUser) {}
 * }
 */
export const Body: ParameterFactory = /* @__PURE__ */ parameterFactory('Body');
/** Gives a method the query, or one key of it, as in `@Query('page', z.int().default(1))`. */
export const Query: ParameterFactory = /* @__PURE__ */ parameterFactory('Query');
/** Gives a method the path parameters, or one of them, as in `@Param('id', z.int())`. */
export const Param: ParameterFactory = /* @__PURE__ */ parameterFactory('Param');
/** Gives a method the request's headers, or one of them, as in `@Header('accept-language')`. */
export const Header: ParameterFactory = /* @__PURE__ */ parameterFactory('Header');
/** Gives a method the request, or one member of it, as in `@Req('signal')`. */
export const Req: ParameterFactory = /* @__PURE__ */ parameterFactory('Req');
/** Gives a method `req.meta.auth`, or one key of it, as in `@Auth('userId')`. */
export const Auth: ParameterFactory = /* @__PURE__ */ parameterFactory('Auth');

function parameterFactory(source: Parameter['source']): ParameterFactory {
  return (...args: unknown[]): ParameterDecorator => {
    if (typeof args[2] === 'number') {
      throw new TypeError(`@${source} is used without its parentheses. Write @${source}().`);
    }
    const given = typeof args[0] === 'string' ? args[0] : undefined;
    const schemas = args.slice(given === undefined ? 0 : 1);
    // The name of a header has no case.
    const key = source === 'Header' ? given?.toLowerCase() : given;
    return (holder, name, index) => {
      if (typeof name !== 'string' || typeof index !== 'number') {
        throw new TypeError(
          `@${source} belongs on a parameter of a method, under "experimentalDecorators".`,
        );
      }
      expectSchema(`@${source} in ${name}`, schemas);
      const parameter = { source, key, schema: schemas[0], holder, name, index, toOptions };
      annotate(holder, { key: name, rank: 0, parameter });
    };
  };
}

/** A schema that is `undefined`, as one of a circular import is, must not mean no validation. */
function expectSchema(label: string, schemas: unknown[]): void {
  if (schemas.length > 1) throw new TypeError(`${label} takes a key and one schema, but got more.`);
  if (schemas.every((schema) => Object(schema) === schema)) return;
  const hint = schemas[0] === undefined ? ' Is it imported in a circle?' : '';
  throw new TypeError(`The schema of ${label} is ${describeValue(schemas[0])}.${hint}`);
}
