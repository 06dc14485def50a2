import { type Example, fileOf } from '../model/example.js';
import type { Declaration, ObjectType, TupleType, Type, UnionType } from '../model/types.js';
import { fieldsOf, type Layout, variantsOf } from './layout.js';
import { zip } from './names.js';
import { float, list, quote } from './syntax.js';
import { integerOf } from './type-text.js';

type Given = Example | undefined;

/** Past this many, the optional fields of a struct are left to its constructor. */
const MOST_NONES = 3;
/** What a line of a sample has before its value, as a rule. */
const MARGIN = 30;

/**
 * Writes examples as Rust expressions. Each gives nothing where it has no value of the type. A
 * strict writer also gives nothing for an example that does not fit, where a lenient one mends it.
 */
export class ExpressionWriter {
  /** The declarations whose value is being made up, and which must not be inside themselves. */
  private readonly inventing = new Set<Declaration>();
  private isStrict = false;
  private stepsLeft = 10_000;

  constructor(private readonly layout: Layout) {}

  write(type: Type, given: Given, owner?: Declaration): string | undefined {
    if (--this.stepsLeft < 0) return undefined;
    if (this.isStrict && !fits(type, given)) return undefined;
    const example = fits(type, given) ? given : undefined;
    switch (type.kind) {
      case 'never':
        return undefined;
      case 'anything':
        return `serde_json::json!(${jsonText(example ?? null)})`;
      case 'null':
        return '()';
      case 'boolean':
        return String(example ?? true);
      case 'integer':
        return String(BigInt((example as number | undefined) ?? 1));
      case 'number':
        return float((example as number | undefined) ?? 1);
      case 'file':
        return fileText(example);
      case 'list':
        return this.items(type.item, (example ?? []) as Example[]);
      case 'record':
        return this.entries(type.value, Object.entries(example ?? {}));
      case 'nullable':
        return example === null ? 'None' : this.optional(type.type, example, owner);
      case 'reference': {
        const value = this.declared(type.declaration, example);
        return value && this.layout.isBoxed(owner, type.declaration) ? `Box::new(${value})` : value;
      }
      default:
        return `${quote((example as string | undefined) ?? 'string')}.into()`;
    }
  }

  /** An `Option`, which is `None` where there is no example. */
  optional(type: Type, example: Given, owner?: Declaration): string | undefined {
    const value = example === undefined ? undefined : this.write(type, example, owner);
    if (value) return `Some(${value})`;
    return this.isStrict && example !== undefined ? undefined : 'None';
  }

  private items(type: Type, examples: Example[]): string | undefined {
    const items = this.kept(examples.map((item) => this.write(type, item)));
    return items && list('vec![', items, ']', MARGIN);
  }

  private entries(type: Type, examples: [string, Example][]): string | undefined {
    const pairs = this.kept(
      examples.map(([key, example]) => {
        const value = this.write(type, example);
        return value && `(${quote(key)}.into(), ${value})`;
      }),
    );
    return (
      pairs && (pairs.length > 0 ? list('[', pairs, '].into()', MARGIN) : 'Default::default()')
    );
  }

  private kept(values: (string | undefined)[]): string[] | undefined {
    const kept = values.filter((value) => value !== undefined);
    return this.isStrict && kept.length < values.length ? undefined : kept;
  }

  private declared(declaration: Declaration, given: Given): string | undefined {
    const isInvented = given === undefined || !fits(declaration.body, given);
    if (!isInvented) return this.body(declaration, given);
    if (this.isStrict || this.inventing.has(declaration)) return undefined;
    this.inventing.add(declaration);
    const value = this.body(declaration, undefined);
    this.inventing.delete(declaration);
    return value;
  }

  private body(owner: Declaration, example: Given): string | undefined {
    const { body } = owner;
    const name = `types::${owner.name}`;
    if (body.kind === 'object') return this.object(owner, body, (example ?? {}) as object);
    if (body.kind === 'tuple') return this.tuple(owner, body, (example ?? []) as Example[]);
    if (body.kind === 'union') return this.union(owner, body, example);
    if (body.kind === 'enum') {
      const index = Math.max(0, body.values.indexOf(example as string));
      return `${name}::${variantsOf(body, owner.name).names[index]}`;
    }
    const value = this.write(body, example, owner);
    return value && !this.layout.isAlias(owner) ? `${name}(${value})` : value;
  }

  private object(owner: Declaration, body: ObjectType, example: object): string | undefined {
    const name = `types::${owner.name}`;
    const members = new Map<string, Example>(Object.entries(example));
    const { names, rest } = fieldsOf(body);
    const fields = zip(names, body.properties).map(([field, { name: key, type, isRequired }]) => {
      const member = members.get(key);
      members.delete(key);
      const value = isRequired
        ? this.write(type, member, owner)
        : this.optional(type, member, owner);
      return { field, value, isRequired, isUnset: !isRequired && value === 'None' };
    });
    if (body.rest) {
      const value = this.entries(body.rest, [...members]);
      fields.push({ field: rest, value, isRequired: false, isUnset: members.size === 0 });
    }
    if (fields.some(({ value }) => value === undefined)) return undefined;

    const set = fields.filter(({ isUnset }) => !isUnset);
    const required = fields.filter(({ isRequired }) => isRequired);
    const pairsOf = (some: typeof fields): string[] =>
      some.map((each) => `${each.field}: ${each.value}`);
    if (set.length === 0) return `${name}::default()`;
    if (required.length === 0 && set.length < fields.length) {
      const literal = list(`${name} {`, [...pairsOf(set), '..Default::default()'], '}', MARGIN);
      return literal.replace(/,\n\}$/, '\n}');
    }
    if (required.length === set.length && fields.length - set.length > MOST_NONES) {
      const values = required.map(({ value }) => value as string);
      return list(`${name}::new(`, values, ')', MARGIN);
    }
    return list(`${name} {`, pairsOf(fields), '}', MARGIN);
  }

  private tuple(owner: Declaration, body: TupleType, examples: Example[]): string | undefined {
    const values = body.items.map((type, index) =>
      index < body.required
        ? this.write(type, examples[index], owner)
        : this.optional(type, examples[index], owner),
    );
    if (body.rest) values.push(this.items(body.rest, examples.slice(body.items.length)));
    if (!values.every((value) => value !== undefined)) return undefined;
    if (!this.layout.isAlias(owner)) return list(`types::${owner.name}(`, values, ')', MARGIN);
    return values.length === 1 ? `(${values[0]},)` : list('(', values, ')', MARGIN);
  }

  /** The first option that the example fits, or else the first that has a value at all. */
  private union(owner: Declaration, body: UnionType, example: Given): string | undefined {
    const variants = zip(variantsOf(body, owner.name).names, body.options);
    const wasStrict = this.isStrict;
    for (const isStrict of wasStrict ? [true] : [true, false]) {
      for (const [variant, type] of variants) {
        this.isStrict = isStrict;
        const value = this.write(type, isStrict ? example : undefined, owner);
        this.isStrict = wasStrict;
        if (value) return `types::${owner.name}::${variant}(${value})`;
      }
    }
    return undefined;
  }
}

/** Whether an example is of a type at its top. What it holds is judged when that is written. */
function fits(type: Declaration['body'], example: Given): boolean {
  switch (type.kind) {
    case 'anything':
    case 'nullable':
    case 'reference':
    case 'union':
      return example !== undefined;
    case 'null':
      return example === null;
    case 'file':
      return typeof example === 'symbol';
    case 'integer': {
      const { least, limit } = integerOf(type);
      return Number.isInteger(example) && Number(example) >= least && Number(example) < limit;
    }
    case 'number':
      return Number.isFinite(example);
    case 'enum':
      return type.values.includes(example as string);
    case 'list':
    case 'tuple':
      return Array.isArray(example);
    case 'object':
    case 'record':
      return typeof example === 'object' && example !== null && !Array.isArray(example);
    default:
      return typeof example === (type.kind === 'date' ? 'string' : type.kind);
  }
}

function fileText(example: Given): string {
  const { name, type } = fileOf(example);
  return `File::new(${quote(name)}, "Hello").with_content_type(${quote(type)})`;
}

/** The inside of `json!`, in which a literal with no suffix must fit 32 bits. */
function jsonText(example: Example): string {
  if (typeof example === 'string') return quote(example);
  if (typeof example === 'number' && Number.isFinite(example))
    return (example | 0) === example ? String(example) : float(example);
  if (typeof example === 'boolean') return String(example);
  if (typeof example !== 'object' || example === null) return 'null';
  if (Array.isArray(example)) return list('[', example.map(jsonText), ']', MARGIN);
  const members = Object.entries(example).map(([key, each]) => `${quote(key)}: ${jsonText(each)}`);
  return list('{', members, '}', MARGIN);
}
