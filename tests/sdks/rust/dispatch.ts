import type { Method, Model } from '../../../packages/sdk/src/model/model.js';
import { accessOf, apiNamesOf } from '../../../packages/sdk/src/rust/names.js';
import { isOptional, outcomeOf } from '../../../packages/sdk/src/rust/signature.js';

/** Writes the driver's table of a package's methods, in the contract's order. */
export function writeDispatch(model: Model): string {
  const names = apiNamesOf(model);

  function rowOf(method: Method): string {
    const { kind } = outcomeOf(method);
    const values = method.inputs.map((input) => {
      if (input.part !== 'body') return `input.fields("${input.part}")?`;
      return isOptional(input) ? 'input.optional_body()?' : 'input.body()?';
    });
    const access = accessOf(model, names, method).join('');
    const call = `client${access}.${names.members.get(method)}(${values.join(', ')})`;
    const isRead = kind === 'stream' || kind === 'download';
    const show = isRead || kind === 'reply' ? kind : 'value';
    const untyped = /json|stream/.test(kind) ? `${kind}::<serde_json::Value>` : kind;
    return `Operation {
      route: &routes::${names.routes.get(method)},
      call: |client, input| Some(${show}(run(${call}))),
      call_blocking: |client, input| Some(${isRead ? 'blocking_' : ''}${show}(${call})),
      call_untyped: |request| ${show}(run(request.${untyped}())),
      declared: ${declaredOf(method)},
    },`;
  }

  return `#![allow(unused, deprecated)]
use crate::outcome::*;
use crate::sdk::{errors, routes, runtime::wire::Encode};
use crate::Operation;

pub static OPERATIONS: &[Operation] = &[${model.methods.map(rowOf).join('\n')}];

fn undeclared(_: &crate::sdk::Error) -> Option<crate::sdk::runtime::Value> { None }`;
}

function declaredOf({ stem, errors }: Method): string {
  if (errors.length === 0) return 'undeclared';
  const arms = errors.map(
    ({ status }) => `errors::${stem}Error::Status${status}(body) => body.encode(),`,
  );
  return `|error| Some(match error.declared()? { ${arms.join(' ')} })`;
}
