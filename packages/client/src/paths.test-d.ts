import { expectTypeOf } from 'vitest';
import { type Combine, type Paths, type PathValue, type Prettify, setValue } from './index.js';

interface Order {
  at: Date;
  buyer?: { name: string } | null;
  items: { price: number }[];
  point: [number, string];
}

expectTypeOf<Paths<Order>>().toEqualTypeOf<
  | 'at'
  | 'buyer'
  | 'buyer.name'
  | 'items'
  | `items.${number}`
  | `items.${number}.price`
  | 'point'
  | 'point.0'
  | 'point.1'
>();
expectTypeOf<PathValue<Order, 'buyer.name'>>().toEqualTypeOf<string>();
expectTypeOf<PathValue<Order, 'items.3.price'>>().toEqualTypeOf<number>();
expectTypeOf<PathValue<Order, `items.${number}.price`>>().toEqualTypeOf<number>();
expectTypeOf<PathValue<Order, 'point.1'>>().toEqualTypeOf<string>();
expectTypeOf<Paths<{ a: 1 } | { b: 2 }>>().toEqualTypeOf<'a' | 'b'>();

// A recursive type ends at the depth.
interface Tree {
  name: string;
  left: Tree;
  right: Tree;
  children: Tree[];
}
expectTypeOf<Paths<Tree, 1>>().toEqualTypeOf<keyof Tree>();
expectTypeOf<'left.left.left.children.0.name'>().toExtend<Paths<Tree>>();
expectTypeOf<'left.left.left.left.left.left.name'>().not.toExtend<Paths<Tree>>();

declare const order: Order;
declare const index: number;
setValue(order, `items.${index}.price`, 1);
setValue({} as Record<string, unknown>, 'any.path', 1);
// @ts-expect-error no such path
setValue(order, 'buyer.age', 1);
// @ts-expect-error a price is a number
setValue(order, 'items.0.price', '1');

expectTypeOf<Prettify<{ a: 1 } & { b?: 2 }>>().toEqualTypeOf<{ a: 1; b?: 2 }>();
expectTypeOf<Combine<{ a?: 1; b: 2 }, { b: 3; c: 4 }>>().toEqualTypeOf<{ a?: 1; b: 3; c: 4 }>();
