import type { Contract, Operation } from '@samewise/contract';
import type { Example } from './example.js';
import type { Declaration, Documented, Type } from './types.js';

/** The path of an operation, with its contract's prefix. */
export function pathOf({ path }: Operation, { prefix }: Contract): string {
  return prefix && path === '/' ? prefix : prefix + path;
}

/** A contract as a client sees it. */
export interface Model {
  /** The client itself. Its path is empty. */
  root: Module;
  /** Those of all modules, in the contract's order. */
  methods: Method[];
  declarations: Declaration[];
}

export interface Module {
  /** The keys that lead to it, as the contract spells them. */
  path: string[];
  methods: Method[];
  modules: Module[];
}

/** One operation. */
export interface Method extends Documented {
  operation: Operation;
  /** With the prefix. */
  path: string;
  /** Such as `UsersCreate`, which the names of its inline types begin with. No other method has it. */
  stem: string;
  /** In the order `params`, `query`, `headers`, `body`. */
  inputs: Input[];
  /** No part has a schema, so the handler may read a query or a body that the contract does not know. */
  isUndescribed: boolean;
  /** None where the contract does not say, so that it may be anything. */
  result?: Result;
  /** The failures whose body is JSON of the handler's own. */
  errors: DeclaredError[];
}

/** The parts of a request that a call takes. Cookies are sent as a header. */
export type Part = 'params' | 'query' | 'headers' | 'body';

export interface Input {
  part: Part;
  /** No header is required of a call, since the client's may supply it. */
  type: Type;
  isRequired: boolean;
  example: Example;
}

/** What a success can be. At least one is set. */
export interface Result {
  json?: Type;
  /** The type of a stream's items. */
  item?: Type;
  isDownload: boolean;
  mayBeEmpty: boolean;
}

export interface DeclaredError extends Documented {
  status: number;
  type: Type;
}
