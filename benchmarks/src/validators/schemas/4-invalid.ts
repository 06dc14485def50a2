import type { Workload } from '../model.js';
import { workload as nested, orderOf } from './2-nested.js';

const data = orderOf(9);
data.items.push({ sku: '', quantity: -1, isGift: false });

export const workload: Workload = {
  ...nested,
  name: 'an order whose last item is invalid',
  data,
  isValid: false,
};
