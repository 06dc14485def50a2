import type { Model } from '../model/model.js';
import type {
  Declaration,
  Documented,
  EnumType,
  ObjectType,
  TupleType,
  Type,
  UnionType,
} from '../model/types.js';
import { fieldsOf, Layout, variantsOf } from './layout.js';
import { zip } from './names.js';
import { block, docs, float, list, quote } from './syntax.js';
import { type Site, typeText } from './type-text.js';

const HEAD = `//! The values that the API takes and gives.

// The API decides on the names and the shapes, and on which of these imports are used.
#![allow(unused_imports, unreachable_code, clippy::enum_variant_names)]
#![allow(clippy::large_enum_variant, clippy::too_many_arguments)]
#![allow(clippy::type_complexity, clippy::upper_case_acronyms)]
#![allow(clippy::approx_constant, clippy::excessive_precision)]
#![allow(clippy::disallowed_names, clippy::self_named_constructors)]

/// The map of a record. It keeps its keys in order, as the server does.
pub use indexmap::IndexMap;

use super::runtime::wire;`;

const ON_HEAP: Site = { types: '', root: 'super::' };

/** Writes `types.rs`. */
export function writeTypes(model: Model): string {
  const layout = new Layout(model);
  const items = model.declarations.map((each) => new DeclarationWriter(each, layout).write());
  return [HEAD, ...items].join('\n\n');
}

class DeclarationWriter {
  private readonly name: string;

  constructor(
    private readonly declaration: Declaration,
    private readonly layout: Layout,
  ) {
    this.name = declaration.name;
  }

  write(): string {
    return [...docsOf(this.declaration), this.items().join('\n\n')].join('\n');
  }

  private items(): string[] {
    const { name, declaration } = this;
    const { body } = declaration;
    if (body.kind === 'object') return this.object(body);
    if (body.kind === 'enum') return this.enumeration(body);
    if (body.kind === 'union') return this.union(body);
    if (body.kind === 'tuple') return this.tuple(body);
    if (this.layout.isAlias(declaration)) return [`pub type ${name} = ${this.typeOf(body)};`];
    return [`${derive()}pub struct ${name}(pub ${this.typeOf(body)});`, `wire::newtype!(${name});`];
  }

  private object(body: ObjectType): string[] {
    const { names, rest } = fieldsOf(body);
    const fields = zip(names, body.properties);
    const lines = fields.flatMap(([field, property]) => [
      ...docsOf(property),
      `pub ${field}: ${this.typeOf(property.type, property.isRequired)},`,
    ]);
    const keys = fields.map(
      ([field, { name, isRequired }]) => `${field}: ${presence(isRequired)} ${quote(name)}`,
    );
    if (body.rest) {
      const map = typeText({ kind: 'record', value: body.rest }, ON_HEAP);
      lines.push('/// The members under any other key.', `pub ${rest}: ${map},`);
      keys.push(`..${rest}`);
    }
    const hasDefault = !body.properties.some(({ isRequired }) => isRequired);
    return [
      derive(...(hasDefault ? ['Default'] : [])) + block(`pub struct ${this.name}`, lines),
      ...(hasConstructor(body) ? [this.constructorOf(body)] : []),
      list(`wire::object!(${this.name} {`, keys, '});'),
    ];
  }

  private constructorOf(body: ObjectType): string {
    const { names, rest } = fieldsOf(body);
    const fields = zip(names, body.properties);
    const parameters = fields
      .filter(([, { isRequired }]) => isRequired)
      .map(([field, { type }]) => `${field}: ${this.typeOf(type)}`);
    const values = fields.map(([field, { isRequired }]) => (isRequired ? field : `${field}: None`));
    if (body.rest) values.push(`${rest}: IndexMap::new()`);
    return block(`impl ${this.name}`, [
      '/// A value with its required fields alone.',
      block(list('pub fn new(', parameters, ') -> Self', 6), [list('Self {', values, '}', 70)]),
    ]);
  }

  private enumeration(body: EnumType): string[] {
    const { names, unknown } = variantsOf(body, this.name);
    const isOpen = this.layout.isReceived(this.declaration);
    const literals = body.values.map((value) => {
      if (typeof value === 'string') return quote(value);
      return typeof value === 'number' ? float(value) : String(value);
    });
    const isText = body.values.every((value) => typeof value === 'string');
    const hasDefault = names.length === 1;
    const lines = [...(hasDefault ? ['#[default]'] : []), ...names.map((name) => `${name},`)];
    if (isOpen) {
      lines.push('/// A value that this release of the client does not know.');
      lines.push(`${unknown}(${isText ? 'String' : 'serde_json::Value'}),`);
    }
    const traits = [
      'Eq',
      ...(isText || !isOpen ? ['Hash'] : []),
      ...(hasDefault ? ['Default'] : []),
    ];
    const pairs = zip(names, literals).map((pair) => pair.join(' = '));
    return [
      derive(...traits) + block(`pub enum ${this.name}`, lines),
      list(`wire::enumeration!(${this.name} {`, pairs, isOpen ? `} else ${unknown});` : '});'),
    ];
  }

  private union(body: UnionType): string[] {
    const { names, unknown } = variantsOf(body, this.name);
    const { options, discriminator } = body;
    const isOpen = this.layout.isReceived(this.declaration);
    const lines = zip(names, options).map(([name, type]) => `${name}(${this.typeOf(type)}),`);
    if (isOpen) {
      lines.push('/// An option that this release of the client does not know.');
      lines.push(`${unknown}(serde_json::Value),`);
    }
    const by = discriminator ? ` by ${quote(discriminator.property)}` : '';
    const variants = discriminator
      ? zip(names, discriminator.tags).map(
          ([name, own]) => `${name} = ${own.map(quote).join(' | ')}`,
        )
      : names;
    return [
      derive() + block(`pub enum ${this.name}`, lines),
      list(`wire::union!(${this.name}${by} {`, variants, isOpen ? `} else ${unknown});` : '});'),
    ];
  }

  private tuple({ items, required, rest }: TupleType): string[] {
    const types = items.map((item, index) => this.typeOf(item, index < required));
    if (this.layout.isAlias(this.declaration)) {
      const inside = types.length === 1 ? [`${types[0]},`] : types;
      const open = `pub type ${this.name} = (`;
      return [types.length === 1 ? `${open}${inside});` : list(open, inside, ');')];
    }
    if (rest) types.push(typeText({ kind: 'list', item: rest }, ON_HEAP));
    const fields = types.map((type) => `pub ${type}`);
    const places = items.map((_, index) => `${index}: ${presence(index < required)}`);
    return [
      derive() + list(`pub struct ${this.name}(`, fields, ');'),
      list(`wire::tuple!(${this.name} {`, places, rest ? `} ..${items.length});` : '});'),
    ];
  }

  private typeOf(type: Type, isRequired = true): string {
    const { declaration, layout } = this;
    const text = typeText(type, { ...ON_HEAP, owner: { declaration, layout } });
    return isRequired ? text : `Option<${text}>`;
  }
}

/** A struct with required fields has no default, so it gets `new` if it has others too. */
function hasConstructor({ properties, rest }: ObjectType): boolean {
  const required = properties.filter(({ isRequired }) => isRequired).length;
  return required > 0 && (required < properties.length || rest !== undefined);
}

function derive(...further: string[]): string {
  return `#[derive(${['Debug', 'Clone', 'PartialEq', ...further].join(', ')})]\n`;
}

function presence(isRequired: boolean): string {
  return isRequired ? 'required' : 'optional';
}

/** `#[deprecated]` would warn of each struct literal, which must name every field. */
function docsOf({ description = '', isDeprecated }: Documented): string[] {
  return docs(isDeprecated ? `${description}\n\nDeprecated.` : description);
}
