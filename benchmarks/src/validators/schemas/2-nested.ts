import { amount, flag, object, text, type Workload } from '../model.js';

/** An order with some items of three simple fields. */
export function orderOf(length: number): { id: string; items: object[] } {
  const items = Array.from({ length }, (_, index) => ({
    sku: `sku-${index}`,
    quantity: index,
    isGift: false,
  }));
  return { id: 'order-1', items };
}

export const workload: Workload = {
  name: 'an order of 10 items',
  model: object({
    id: text,
    items: { type: 'array', items: object({ sku: text, quantity: amount, isGift: flag }) },
  }),
  data: orderOf(10),
  isValid: true,
};
