import type { Workload } from '../model.js';
import { workload as nested, orderOf } from './2-nested.js';

export const workload: Workload = {
  ...nested,
  name: 'an order of 1,000 items',
  data: orderOf(1000),
};
