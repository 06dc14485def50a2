import { DATE, nest, range } from './large-schemas.js';

/**
 * Schemas that a function builds without end, each with a valid value of any depth that holds `at`
 * at the bottom.
 */
export const ENDLESS = {
  'two getters': {
    build: function Tree(lib, x = lib.date()) {
      return lib.object({
        x,
        get left() {
          return lib.optional(Tree(lib, x));
        },
        get right() {
          return lib.optional(Tree(lib, x));
        },
      });
    },
    value: (depth, at) => nest(depth, { x: at }, (inner, level) => turn(inner, level, { x: DATE })),
  },
  'two lazies': {
    build: function Tree(lib) {
      const child = () => lib.optional(lib.lazy(() => Tree(lib)));
      return lib.object({ x: lib.date(), left: child(), right: child() });
    },
    value: (depth, at) => nest(depth, { x: at }, (inner, level) => turn(inner, level, { x: DATE })),
  },
  'one getter': {
    build: function List(lib) {
      return lib.object({
        x: lib.date(),
        get next() {
          return lib.nullable(List(lib));
        },
      });
    },
    value: (depth, at) => nest(depth, { x: at, next: null }, (next) => ({ x: DATE, next })),
  },
  'a union with no object': {
    build: function Json(lib) {
      const inner = () => lib.lazy(() => Json(lib));
      return lib.union([lib.date(), lib.array(inner()), lib.record(inner())]);
    },
    value: (depth, at) => nest(depth, at, (inner, level) => (level % 2 ? [inner] : { k: inner })),
  },
  'a tagged union': {
    build: function Expression(lib) {
      const operand = () => lib.lazy(() => Expression(lib));
      const pair = (op) => lib.object({ op: lib.literal(op), a: operand(), b: operand() });
      const leaf = lib.object({ op: lib.literal('at'), x: lib.date() });
      return lib.variant('op', [leaf, pair('and'), pair('or')]);
    },
    value: (depth, at) =>
      nest(depth, { op: 'at', x: at }, (b) => ({ op: 'or', a: { op: 'at', x: DATE }, b })),
  },
  tuples: {
    build: function Pair(lib) {
      const side = () => lib.nullable(lib.lazy(() => Pair(lib)));
      return lib.tuple([lib.date(), side(), side()]);
    },
    value: (depth, at) => nest(depth, [at, null, null], (inner) => [DATE, null, inner]),
  },
  'lists with defaults': {
    build: function Folder(lib) {
      return lib.object({
        x: lib.date(),
        get files() {
          return lib.orEmpty(lib.array(Folder(lib)));
        },
        links: lib.orEmpty(lib.array(lib.lazy(() => Folder(lib)))),
      });
    },
    value: (depth, at) =>
      nest(depth, { x: at, files: [], links: [] }, (inner) => ({
        x: DATE,
        files: [inner],
        links: [],
      })),
  },
  records: {
    build: function Menu(lib) {
      return lib.object({
        x: lib.date(),
        get items() {
          return lib.record(Menu(lib));
        },
      });
    },
    value: (depth, at) => nest(depth, { x: at, items: {} }, (a) => ({ x: DATE, items: { a } })),
  },
  'two functions that call each other': {
    build: function User(lib) {
      const Post = () =>
        lib.object({
          title: lib.string(),
          get author() {
            return User(lib);
          },
          get editor() {
            return lib.optional(User(lib));
          },
        });
      return lib.object({ x: lib.date(), posts: lib.array(lib.lazy(Post)) });
    },
    value: (depth, at) =>
      nest(depth, { x: at, posts: [] }, (author) => ({ x: DATE, posts: [{ title: 't', author }] })),
  },
  'fifty branches': {
    build: function Wide(lib) {
      const shape = { x: lib.date() };
      for (const index of range(50)) {
        const get = () => lib.optional(Wide(lib));
        Object.defineProperty(shape, `k${index}`, { get, enumerable: true, configurable: true });
      }
      return lib.object(shape);
    },
    value: (depth, at) => nest(depth, { x: at }, (k49) => ({ x: DATE, k49 })),
  },
  'a literal that changes at each level': {
    build: function Level(lib, level = 0) {
      const child = () => lib.optional(lib.lazy(() => Level(lib, level + 1)));
      return lib.object({ x: lib.date(), n: lib.literal(level), left: child(), right: child() });
    },
    value: (depth, at) =>
      nest(depth, { x: at, n: depth }, (inner, n) => turn(inner, n, { x: DATE, n })),
  },
  'a key that changes at each level': {
    build: function Level(lib, level = 0) {
      const child = () => lib.optional(lib.lazy(() => Level(lib, level + 1)));
      return lib.object({
        x: lib.date(),
        [`n${level}`]: lib.null(),
        left: child(),
        right: child(),
      });
    },
    value: (depth, at) =>
      nest(depth, { x: at, [`n${depth}`]: null }, (inner, level) =>
        turn(inner, level, { x: DATE, [`n${level}`]: null }),
      ),
  },
  'an end after forty levels that double': {
    build: function Tree(lib, left = 40) {
      if (left === 0) return lib.object({ x: lib.date() });
      const child = () => lib.optional(lib.lazy(() => Tree(lib, left - 1)));
      return lib.object({ x: lib.date(), left: child(), right: child() });
    },
    value: (depth, at) => nest(depth, { x: at }, (inner, level) => turn(inner, level, { x: DATE })),
  },
};

function turn(inner, level, own) {
  return { ...own, [level % 3 ? 'right' : 'left']: inner };
}
