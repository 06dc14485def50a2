import { amount, flag, object, text, type Workload } from '../model.js';

export const workload: Workload = {
  name: 'a small object',
  model: object({ name: text, age: amount, isAdmin: flag }),
  data: { name: 'Ann', age: 36, isAdmin: false },
  isValid: true,
};
