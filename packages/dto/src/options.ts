import { checkOptions, describeValue, isPlainObject } from '@samewise/schema/internal';
import type { ClassTransformOptions } from 'class-transformer';
import type { ValidatorOptions } from 'class-validator';

/** The options of the two libraries. */
export interface DtoOptions {
  /** As for class-validator's `validate`, but `whitelist` is on by default. */
  validatorOptions?: ValidatorOptions;
  /** As for class-transformer's `plainToInstance` and `instanceToPlain`. */
  transformOptions?: ClassTransformOptions;
}

/** Each library's options. The types make an upgrade that adds one fail to compile. */
const KNOWN: { [Name in keyof DtoOptions]-?: Record<keyof NonNullable<DtoOptions[Name]>, true> } = {
  validatorOptions: {
    always: true,
    dismissDefaultMessages: true,
    enableDebugMessages: true,
    forbidNonWhitelisted: true,
    forbidUnknownValues: true,
    groups: true,
    skipMissingProperties: true,
    skipNullProperties: true,
    skipUndefinedProperties: true,
    stopAtFirstError: true,
    strictGroups: true,
    validationError: true,
    whitelist: true,
  },
  transformOptions: {
    enableCircularCheck: true,
    enableImplicitConversion: true,
    excludeExtraneousValues: true,
    excludePrefixes: true,
    exposeDefaultValues: true,
    exposeUnsetFields: true,
    groups: true,
    ignoreDecorators: true,
    strategy: true,
    targetMaps: true,
    version: true,
  },
};

/** Throws unless the libraries' options are objects, and there are no others. It warns of keys in them that are unknown. */
export function verifyOptions(options: DtoOptions, others: string[] = []): void {
  const names = Object.keys(KNOWN);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || others.includes(name)) continue;
    if (!names.includes(name)) {
      const known = [...names, ...others].join(', ');
      throw new TypeError(`"${name}" is no option. The options are: ${known}.`);
    }
    if (!isPlainObject(value)) {
      throw new TypeError(`"${name}" must be an object, but is ${describeValue(value)}.`);
    }
    checkOptions(name, value, Object.keys(KNOWN[name as keyof DtoOptions]), 'warn');
  }
}

/** Whether undeclared properties are kept, stripped or refused. */
export function undeclaredPolicy({ validatorOptions }: DtoOptions): 'keep' | 'strip' | 'refuse' {
  if (validatorOptions?.whitelist === false) return 'keep';
  return validatorOptions?.forbidNonWhitelisted ? 'refuse' : 'strip';
}

/** Whether the options exempt a value from every rule but `@IsDefined`. */
export function isSkipped(value: unknown, options: ValidatorOptions = {}): boolean {
  if (value !== undefined && value !== null) return false;
  const own = value === null ? options.skipNullProperties : options.skipUndefinedProperties;
  return own === true || options.skipMissingProperties === true;
}
