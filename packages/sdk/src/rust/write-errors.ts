import type { Method, Model } from '../model/model.js';
import type { ApiNames } from './names.js';
import { block, docs } from './syntax.js';
import { typeText } from './type-text.js';

const HEAD = `//! The failures that operations declare. [\`Error::declared\`](super::Error::declared) gives them.

// The API decides on the names and the shapes, and on which of these imports are used.
#![allow(unused_imports, clippy::large_enum_variant, clippy::type_complexity)]

use super::{routes, runtime, types};`;

/** Writes `errors.rs`: an enum for each operation that declares a failure. */
export function writeErrors({ methods }: Model, names: ApiNames): string {
  const declaring = methods.filter(({ errors }) => errors.length > 0);
  const items = declaring.flatMap((method) =>
    writeEnum(method, names.routes.get(method) as string),
  );
  return [HEAD, ...items].join('\n\n');
}

function writeEnum({ stem, errors, operation }: Method, route: string): string[] {
  const variants = errors.flatMap(({ status, description, type }) => [
    ...docs(description),
    `Status${status}(${typeText(type, { types: 'types::', root: 'runtime::' })}),`,
  ]);
  const arms = errors.map(
    ({ status }) => `${status} => error.body_from(route).map(Self::Status${status}),`,
  );
  const fromError = block('fn from_error(error: &runtime::Error) -> Option<Self>', [
    `let route = &routes::${route};`,
    block('match error.status_code()', [...arms, '_ => None,']),
  ]);
  return [
    [
      ...docs(`The failures of \`${[...operation.module, operation.name].join('.')}\`.`),
      '#[derive(Debug, Clone, PartialEq)]',
      block(`pub enum ${stem}Error`, variants),
    ].join('\n'),
    block(`impl runtime::Declared for ${stem}Error`, [fromError]),
  ];
}
