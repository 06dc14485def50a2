import type { PartialTable, RunCheck, RunStep } from '../../../../ajv-client/src/checks/table.js';

/** The rules of a value: the part of JSON Schema that is checked before a request is sent. */
export type Schema = boolean | { [keyword: string]: unknown };

export type Part = 'params' | 'query' | 'headers' | 'body';

/** What the routes of one module share. */
export interface Api {
  baseUrl?: string;
  /** What every path begins with. */
  prefix: string;
  /** Where each credential goes, by the name of its scheme. */
  schemes?: Record<string, Scheme>;
  /** What the module's rules refer to, and no more, so that a bundle holds nothing else. */
  definitions?: Record<string, Schema>;
  checks?: PartialTable<RunCheck>;
  steps?: PartialTable<RunStep>;
}

export type Scheme =
  | { type: 'bearer' | 'basic'; name?: undefined }
  | { type: 'header' | 'query' | 'cookie'; name: string };

/** One operation. */
export interface Route {
  method: string;
  /** With the prefix. A `{name*}` takes one or more segments. */
  path: string;
  listParams?: string[];
  /** Default: JSON alone. */
  bodyTypes?: string[];
  /** The fields that are sent as one JSON text. */
  jsonFields?: { [Place in Exclude<Part, 'body'> | 'multipart' | 'urlencoded']?: string[] };
  /** Default: any. */
  results?: Result[];
  /** Any one of these lists of schemes lets a caller in. */
  security?: string[][];
  rules?: { [Name in Part]?: Schema };
  /** What a tool that is made from the method says of itself. */
  operation?: object;
}

/** A form that a success can have. */
export type Result = 'json' | 'text' | 'stream' | 'download' | 'empty';
