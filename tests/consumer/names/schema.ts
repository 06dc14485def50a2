import * as schema from 'samewise/schema';

declare const library: schema.Library<string>;

export const converter = schema.createConverter(library);
export const rule = schema.isoRule();
export const translation = schema.translateRegex(/a/);
export const losses = schema.lossesOf(schema.addLoss({}, 'rule', 'A message'));
export const rules = schema.rulesOf({});
export const data = schema.asData(1);
