import type { HandlerSpec } from '@samewise/core/internal';
import type { JSONSchema, Loss, Mode } from '@samewise/schema';

/** One complete description of an API. Users store it, so version 1 must always open. */
export interface Contract {
  version: 1;
  /** Empty, or a path with no slash at its end, such as `/api`. */
  prefix: string;
  /** In the order of their definition. */
  operations: Operation[];
  /** Named, recursive and shared schemas. `#/$defs/User` means `User` of the same purpose. */
  definitions: Record<Mode['purpose'], Record<string, JSONSchema>>;
  /** The schemes that operations imply, as OpenAPI writes them. */
  securitySchemes: Record<string, Record<string, unknown>>;
}

/** One handler of an API. */
export interface Operation {
  /** The keys that lead to its module. */
  module: string[];
  name: string;
  /** In upper case. */
  method: string;
  /** What follows the prefix, such as `/users/{id}`. */
  path: string;
  summary?: string;
  description?: string;
  request: {
    params?: Parameters;
    query?: Parameters;
    headers?: Parameters;
    cookies?: Parameters;
    body?: Body;
  };
  /** By status. `default` stands for every other failure. */
  responses: Record<string, Response>;
  /** The status of its usual success. */
  status: number;
  /** Ways to be let in, of which one is enough. An empty one lets anyone in. */
  security?: Record<string, readonly string[]>[];
  tool?: NonNullable<HandlerSpec['options']['operation']>['tool'];
  /** The handler's other OpenAPI fields, such as `tags` and `deprecated`, as it gives them. */
  openapi?: Record<string, unknown>;
}

/** One value, in draft 2020-12 for both purposes. */
type Schemas = {
  document: JSONSchema;
  validate: JSONSchema;
  /** The value may be absent. */
  isOptional?: true;
  /** The server does not hold the value to its schema, so a client must not either. */
  isUnchecked?: true;
  losses?: Partial<Record<Mode['purpose'], Loss[]>>;
};

/** An object whose properties travel as text. */
type Parameters = {
  schemas: Schemas;
  /** By property. One that is not listed has OpenAPI's default for its place. */
  encodings?: Record<string, Encoding>;
};

/** How a value is written as text, in OpenAPI's words. */
type Encoding = {
  style?: string;
  explode?: boolean;
  /** JSON, where the value is one JSON text. For a file, the types that it may have. */
  contentType?: string;
  /** Whether an empty string is a value. */
  allowEmptyValue?: boolean;
};

type Body = {
  /** None where the handler reads the body itself. */
  schemas?: Schemas;
  /** By media type or range. A form has `encodings`. */
  mediaTypes: Record<string, { encodings?: Record<string, Encoding> }>;
};

type Response = {
  description?: string;
  /** An object of the headers that a caller can expect. */
  headers?: Schemas;
  /** What the body may be. Empty where there is none. */
  content: Content[];
};

type Content = {
  mediaTypes: string[];
  /** The body is a stream, and `schemas` describes each of its items. */
  isStream?: true;
  /** None where the handler declares none. */
  schemas?: Schemas;
};
