import 'reflect-metadata';
import * as c15t from '@c15t/schema';
import * as gala from '@gala-chain/api';
import * as mcp from '@modelcontextprotocol/sdk/types.js';
import * as forArk from '@samewise/arktype';
import * as forDto from '@samewise/dto';
import * as forValibot from '@samewise/valibot';
import * as forZod from '@samewise/zod';
import { toJsonSchema } from '@valibot/to-json-schema';
import { getMetadataStorage } from 'class-validator';
import * as drizzleArk from 'drizzle-arktype';
import * as drizzleValibot from 'drizzle-valibot';
import * as drizzleZod from 'drizzle-zod';
import { z } from 'zod';
import * as geojson from 'zod-geojson';
import { askLibraries, stockSchema } from '../../conformance/libraries/dto/library.js';
import { TABLES } from './tables.js';

const validate = (schema, value) => schema['~standard'].validate(value);

// Each stock converter has its defaults, but is told to skip what it would throw at.
const ZOD = {
  explain: forZod.explainJSONSchema,
  wrap: forZod.withZod,
  validate,
  stock: (schema, io) => z.toJSONSchema(schema, { io, unrepresentable: 'any' }),
};
const VALIBOT = {
  explain: forValibot.explainJSONSchema,
  wrap: forValibot.withValibot,
  validate,
  stock: (schema, typeMode) =>
    toJsonSchema(schema, { typeMode, target: 'draft-2020-12', errorMode: 'ignore' }),
};
const ARKTYPE = {
  explain: forArk.explainJSONSchema,
  wrap: forArk.withArk,
  validate,
  stock: (schema, typeMode) =>
    schema[typeMode === 'input' ? 'in' : 'out'].toJsonSchema({ fallback: ({ base }) => base }),
};
const DTO = {
  explain: forDto.explainJSONSchema,
  wrap: forDto.withDto,
  validate: (dto, value) => askLibraries({ dto }, value),
  stock: (dto) => stockSchema({ dto }).schema,
};

const schemasOf = (exported) => Object.entries(exported).filter(([, each]) => each?.['~standard']);

function isDto([, value]) {
  if (typeof value !== 'function' || !value.prototype) return false;
  return getMetadataStorage().getTargetValidationMetadatas(value, '', true, false).length > 0;
}

const madeBy = (drizzle) =>
  Object.entries(TABLES).flatMap(([dialect, table]) =>
    ['Select', 'Insert', 'Update'].map((use) => [
      dialect + use,
      drizzle[`create${use}Schema`](table),
    ]),
  );

/** Each package's library, its schemas by name, and how many those are at the pinned version. */
export const SOURCES = {
  'zod-geojson': {
    ...ZOD,
    schemas: schemasOf(geojson),
    count: 42,
    endless: /^GeoJSON(?:\dD)?(?:Feature|Geometry)?(?:Collection)?Schema$/,
  },
  '@modelcontextprotocol/sdk': { ...ZOD, schemas: schemasOf(mcp), count: 152 },
  '@c15t/schema': { ...VALIBOT, schemas: schemasOf(c15t), count: 65 },
  'drizzle-zod': { ...ZOD, schemas: madeBy(drizzleZod), count: 9 },
  'drizzle-valibot': { ...VALIBOT, schemas: madeBy(drizzleValibot), count: 9 },
  'drizzle-arktype': { ...ARKTYPE, schemas: madeBy(drizzleArk), count: 9 },
  '@gala-chain/api': { ...DTO, schemas: Object.entries(gala).filter(isDto), count: 204 },
};
