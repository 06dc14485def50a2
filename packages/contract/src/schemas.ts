import type { HandlerSpec } from '@samewise/core/internal';
import type { JSONSchema, Mode } from '@samewise/schema';
import { transform, withLosses } from '@samewise/schema';
import { publishAll } from '@samewise/schema/internal';
import type { Contract } from './model.js';
import type { Schemas } from './model-parts.js';
import { PROBLEM } from './problem.js';

export type BoundSchema = NonNullable<HandlerSpec['schemas']['body']>;

/** The schemas of some handlers, which share their definitions. */
export interface SchemaSet {
  of(source: BoundSchema): Schemas;
  /** The same two schemas, each with the definitions that it needs. */
  alone(source: BoundSchema): Pick<Schemas, Mode['purpose']>;
  problem: Schemas;
  definitions: Contract['definitions'];
}

type Conversion = Record<Mode['purpose'], ReturnType<BoundSchema['explain']>> & {
  typeMode: Mode['typeMode'];
};

/** Converts every schema of some handlers, for both purposes. */
export function convertSchemas(specs: HandlerSpec[]): SchemaSet {
  const conversions = new Map<BoundSchema, Conversion>();
  function convert(sources: (BoundSchema | undefined)[], typeMode: Mode['typeMode']): void {
    for (const source of sources.filter((each) => each !== undefined)) {
      const document = source.explain({ typeMode, purpose: 'document' });
      conversions.set(source, { typeMode, document, validate: source.explain({ typeMode }) });
    }
  }
  for (const { schemas } of specs)
    convert(
      [schemas.params, schemas.query, schemas.headers, schemas.cookies, schemas.body],
      'input',
    );
  for (const { schemas, responses } of specs) {
    const declared = [...responses.values()].flatMap(({ body, headers }) => [body, headers]);
    convert([schemas.output, schemas.iteration, ...declared], 'output');
  }

  const documents = share([...conversions.values()], 'document');
  const validates = share([...conversions.values()], 'validate');
  const indexes = new Map([...conversions.keys()].map((source, index) => [source, index]));
  const rootsAt = (index = -1): Schemas => ({
    document: documents.roots.at(index) as JSONSchema,
    validate: validates.roots.at(index) as JSONSchema,
  });
  return {
    of: (source) => ({
      ...rootsAt(indexes.get(source)),
      ...factsOf(source, conversions.get(source) as Conversion),
    }),
    alone(source) {
      const { document, validate } = conversions.get(source) as Conversion;
      return { document: document.schema, validate: validate.schema };
    },
    problem: rootsAt(-1),
    definitions: { document: documents.definitions, validate: validates.definitions },
  };
}

/** Publishes the drafts of one purpose together, and the problem's schema after them. */
function share(conversions: Conversion[], purpose: Mode['purpose']): ReturnType<typeof publishAll> {
  const drafts = conversions.map((conversion) => ({
    // Schemas that differ only in what they lose are one definition.
    schema: transform(conversion[purpose].draft, (node) => withLosses(node, [])),
    variant: conversion.typeMode === 'output' ? 'Output' : undefined,
  }));
  const problem = { $ref: '#/$defs/Problem', $defs: { Problem: PROBLEM } };
  return publishAll([...drafts, { schema: problem, variant: '' }], {
    target: 'draft-2020-12',
    purpose,
    keeps: ['x-null-is-absent'],
  });
}

function factsOf({ isChecked }: BoundSchema, { document, validate }: Conversion): Partial<Schemas> {
  const facts: Partial<Schemas> = {};
  if (validate.schema['x-optional']) facts.isOptional = true;
  if (!isChecked) facts.isUnchecked = true;
  if (document.losses.length > 0) facts.losses = { document: document.losses };
  if (validate.losses.length > 0) facts.losses = { ...facts.losses, validate: validate.losses };
  return facts;
}
