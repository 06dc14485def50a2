import {
  checkConformance,
  checkSchema,
  type SchemaUnderTest,
  type Subject,
} from 'samewise/conformance';

declare const subject: Subject<string>;
declare const schema: SchemaUnderTest;

export const report = checkConformance(subject);
export const faults = checkSchema(schema);
