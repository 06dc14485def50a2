import { specOf } from '@samewise/core/internal';
import type { Annotation } from './annotations.js';
import { annotate } from './annotations.js';
import { decorate, install } from './members.js';

/** Works under `experimentalDecorators` and under standard decorators. */
export type Decorator = (target: unknown, context?: unknown, descriptor?: unknown) => void;

type Note = Omit<Annotation, 'key' | 'rank'>;
type Place = 'class' | 'member' | 'any';

let rank = 0;

/** Makes a decorator that records a note, however the compiler calls it. `describe` gets a member's name. */
export function toDecorator(
  label: string,
  place: Place,
  describe: (name: string) => Note,
): Decorator {
  return (target, context, descriptor) => {
    if (context === undefined && typeof target !== 'function') {
      throw new TypeError(
        `${label} was compiled to the 2018 draft of decorators. Set "experimentalDecorators": true in tsconfig.json.`,
      );
    }
    const standard = typeof context === 'object' ? (context as DecoratorContext) : undefined;
    const key = standard ? (standard.kind === 'class' ? undefined : standard.name) : context;
    if (key !== undefined && (typeof key !== 'string' || key.startsWith('#'))) {
      throw new TypeError(
        `${label} needs a public member with a plain name, but is on ${String(key)}.`,
      );
    }
    if (place === (key === undefined ? 'member' : 'class')) {
      throw new TypeError(`${label} belongs on a ${place}, but is on ${key ?? 'a class'}.`);
    }
    const annotation = { ...describe(key ?? ''), key, rank: rank++ };
    return standard
      ? applyStandard(standard, annotation)
      : applyLegacy(target as object, annotation, descriptor);
  };
}

/** Throws if a factory was itself used as a member's decorator, which would do nothing at all. */
export function expectParentheses(label: string, args: unknown[]): void {
  const [target, context] = args;
  const isHolder = typeof target === 'function' || Object.hasOwn(Object(target), 'constructor');
  const isLegacy = args.length === 3 && isHolder && typeof context === 'string';
  if (isLegacy || 'addInitializer' in Object(context)) {
    throw new TypeError(`${label} is used without its parentheses. Write @name(), not @name.`);
  }
}

function applyStandard(context: DecoratorContext, annotation: Annotation): unknown {
  if (context.kind === 'field') return initializer(annotation);
  if (context.kind === 'accessor') return { init: initializer(annotation) };
  context.addInitializer(function record(this: unknown) {
    annotate(this as object, annotation);
    if (context.kind === 'class') install(this as object);
  });
  return undefined;
}

function applyLegacy(target: object, annotation: Annotation, descriptor: unknown): void {
  const field = descriptor as { initializer?(): unknown } | undefined;
  const original = field?.initializer;
  // Babel gives a field's initializer. TypeScript has already set a static field.
  if (original) {
    const finish = initializer(annotation);
    field.initializer = function initialize(this: object) {
      return finish.call(this, original.call(this));
    };
    return;
  }
  annotate(target, annotation);
  if (typeof target === 'function') install(target, annotation.key);
}

function initializer(annotation: Annotation): (this: object, value: unknown) => unknown {
  return function initialize(value) {
    annotate(this, annotation);
    return specOf(value) ? decorate(this, annotation.key as string, value)?.handler : value;
  };
}
