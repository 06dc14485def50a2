import type { Expected } from './expected.js';
import { FormPart } from './form-part.js';
import { forbiddenKey, tooDeep, tooManyFields } from './limit-errors.js';
import type { FieldSink } from './urlencoded.js';

/**
 * All that was sent under one name. Only the schema can say whether it is a list. A form of deep
 * names makes a million of these, so one value or one member takes no room for more.
 */
export class Field {
  /** From `a=1`, `a[]=1` and `a[][b]=1`, in order. */
  values: (string | FormPart | Field)[] = [];
  /** Whether `[]` marked it as a list. */
  isList = false;
  private firstKey = '';
  private first: Field | undefined;
  private all: Map<string, Field> | undefined;

  /** From `a[b]=1` and `a[0]=1`. */
  get members(): ReadonlyMap<string, Field> | undefined {
    return this.all ?? (this.first && new Map().set(this.firstKey, this.first));
  }

  member(key: string): Field {
    if (!this.first) {
      this.firstKey = key;
      this.first = new Field();
    }
    if (key === this.firstKey) return this.first;
    this.all ??= new Map<string, Field>().set(this.firstKey, this.first);
    let field = this.all.get(key);
    if (!field) {
      field = new Field();
      this.all.set(key, field);
    }
    return field;
  }

  append(value: string | FormPart | Field): void {
    if (this.values.length === 0) this.values = [value];
    else this.values.push(value);
  }
}

export interface FieldLimits {
  depth: number;
  fields: number;
  /** The values that the JSON in all the fields may hold, where the size of a body is no bound. */
  jsonValues?: number;
}

/** Sorts the fields of a query or a form by their bracket keys. */
export class FieldTree implements FieldSink {
  readonly root: Field = new Field();
  private count = 0;
  private blobs: FormPart[] | undefined;

  constructor(
    readonly expected: Expected,
    readonly limits: FieldLimits,
  ) {}

  add(name: string, value: string | Blob | FormPart): void {
    if (++this.count > this.limits.fields) throw tooManyFields(this.limits.fields);
    const keys = this.split(name);
    let field = this.root;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      if (key === '__proto__') throw forbiddenKey(keys.slice(0, index + 1));
      if (key !== '' || index === 0) {
        field = field.member(key);
        continue;
      }
      field.isList = true;
      if (index === keys.length - 1) break;
      const item = new Field();
      field.append(item);
      field = item;
    }
    field.append(typeof value === 'string' ? value : this.toPart(value));
  }

  /** Reads each added `Blob` that may hold JSON or text. Await it before `decodeFields`. */
  loadBlobs(): Promise<unknown> | undefined {
    return this.blobs && Promise.all(this.blobs.map((part) => part.load()));
  }

  private toPart(value: Blob | FormPart): FormPart {
    if (value instanceof FormPart) return value;
    const part = FormPart.of(value);
    this.blobs ??= [];
    this.blobs.push(part);
    return part;
  }

  /** `a[b][]` is `a`, `b` and an empty key. A name that is malformed or declared stays whole. */
  private split(name: string): string[] {
    const first = name.indexOf('[');
    if (first < 1 || this.expected.objects.some(({ properties }) => properties.has(name)))
      return [name];
    const keys = [name.slice(0, first)];
    for (let open = first; open < name.length; ) {
      const close = name.indexOf(']', open);
      if (name[open] !== '[' || close < 0) return [name];
      if (keys.push(name.slice(open + 1, close)) > this.limits.depth)
        throw tooDeep(this.limits.depth, keys);
      open = close + 1;
    }
    return keys;
  }
}
