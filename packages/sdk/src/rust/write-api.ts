import type { Method, Model, Module } from '../model/model.js';
import { type ApiNames, modulesOf } from './names.js';
import { isOptional, type Outcome, outcomeOf } from './signature.js';
import { block, chain, docs, list, quote } from './syntax.js';
import { type Site, typeText } from './type-text.js';

/** What the async and the blocking client differ in. */
interface Flavor {
  head: string;
  about: string;
  /** What leads to `Stream` and `Download`. */
  readers: string;
  wrap(type: string): string;
  /** The calls that turn a `Call` into what a method returns. */
  finish(outcome: Outcome): string[];
}

const SITE: Site = { types: 'types::', root: 'runtime::' };

const ALLOWED = `// The API decides on the names and the shapes, and on which of these imports are used.
#![allow(unused_imports, dead_code, clippy::type_complexity)]
#![allow(clippy::should_implement_trait, clippy::wrong_self_convention)]
#![allow(clippy::new_ret_no_self, clippy::self_named_constructors)]
#![allow(clippy::len_without_is_empty, clippy::upper_case_acronyms)]

use std::sync::Arc;`;

/** The flavor of `api.rs`. */
export const ASYNC: Flavor = {
  head: `//! The client, and a struct for each module of the API.

${ALLOWED}

use super::runtime::{self, Call, Request};
use super::{routes, types};`,
  about: '/// A client of the API. It is cheap to clone, and its calls need a Tokio runtime.',
  readers: 'runtime::',
  wrap: (type) => `Call<${type}>`,
  finish: () => [],
};

/** The flavor of `blocking.rs`. */
export const BLOCKING: Flavor = {
  head: `//! The same client for code that is not async.

${ALLOWED}

pub use super::runtime::blocking::{Download, Stream};
use super::runtime::{self, Request, Result};
use super::{routes, types};`,
  about: '/// A client of the API whose calls block the thread. It is cheap to clone.',
  readers: '',
  wrap: (type) => `Result<${type}>`,
  finish({ kind }) {
    if (kind === 'stream') return ['.wait()', '.map(Stream::new)'];
    return kind === 'download' ? ['.wait()', '.map(Download::new)'] : ['.wait()'];
  },
};

/** Writes a client and its modules. */
export function writeApi(model: Model, names: ApiNames, flavor: Flavor, baseUrl?: string): string {
  function writeModule(module: Module): string[] {
    const name = names.structs.get(module) as string;
    const isRoot = module === model.root;
    const members = [
      ...(isRoot ? ['runtime::option_methods!();'] : []),
      ...module.modules.map(writeAccessor),
      ...module.methods.map(writeMethod),
    ];
    const about = isRoot ? [flavor.about] : aboutModule(module);
    const struct = block(`pub struct ${name}`, ['options: Arc<runtime::Options>,']);
    return [
      [...about, '#[derive(Debug, Clone)]', struct].join('\n'),
      block(`impl ${name}`, [members.join('\n\n')]),
      ...(isRoot && baseUrl ? [writeDefault(baseUrl)] : []),
    ];
  }

  function writeAccessor(module: Module): string {
    const name = names.structs.get(module);
    const body = ['let options = self.options.clone();', `${name} { options }`];
    const signature = `pub fn ${names.members.get(module)}(&self) -> ${name}`;
    return [...aboutModule(module), block(signature, body)].join('\n');
  }

  function writeMethod(method: Method): string {
    const { operation, inputs, description = '', isDeprecated } = method;
    const outcome = outcomeOf(method);
    const parameters = inputs.map((input) => {
      const type = typeText(input.type, SITE);
      return `${input.part}: ${isOptional(input) ? `Option<${type}>` : type}`;
    });
    const signature = list(
      `pub fn ${names.members.get(method)}(`,
      ['&self', ...parameters],
      `) -> ${flavor.wrap(outcomeText(outcome, flavor))}`,
      6,
    );
    const call = chain(`Request::new(&self.options, &routes::${names.routes.get(method)})`, [
      ...inputs.map(
        (input) => `.${isOptional(input) ? 'optional_' : ''}${input.part}(&${input.part})`,
      ),
      `.${outcome.kind}()`,
      ...flavor.finish(outcome),
    ]);
    return [
      ...docs(`${description}\n\n${operation.method} \`${method.path}\``),
      ...(isDeprecated ? ['#[deprecated]'] : []),
      block(signature, [call]),
    ].join('\n');
  }

  return [flavor.head, ...modulesOf(model.root).flatMap(writeModule)].join('\n\n');
}

function aboutModule({ path }: Module): string[] {
  return docs(`The operations of \`${path.join('.')}\`.`);
}

function writeDefault(baseUrl: string): string {
  const body = block('fn default() -> Self', [`Self::new(${quote(baseUrl)})`]);
  return block('impl Default for Client', ["/// A client of the API's own server.", body]);
}

function outcomeText(outcome: Outcome, { readers }: Flavor): string {
  if (!('type' in outcome))
    return { empty: '()', download: `${readers}Download`, reply: 'runtime::Reply' }[outcome.kind];
  const type = typeText(outcome.type, SITE);
  if (outcome.kind === 'stream') return `${readers}Stream<${type}>`;
  return outcome.kind === 'json' ? type : `Option<${type}>`;
}
