// A later class-validator may record what this package cannot run. Its own executor then does.
import { type ValidationArguments, type ValidatorOptions, validate } from 'class-validator';
import { addMetadata, type Metadata } from './records.js';

/** A constraint, and the words of its failure. */
interface Delegate {
  test(value: unknown, args: ValidationArguments): Promise<boolean>;
  word(args: ValidationArguments): string;
}

/** Has the library's `validate` run some records of one property, and no others of its class. */
export function delegate(records: Metadata[], options: ValidatorOptions): Delegate {
  class OneProperty {}
  let isRecorded = false;
  const messages = new WeakMap<ValidationArguments, string>();
  const handler: ProxyHandler<object> = {
    get: (object, key) => (key === 'constructor' ? OneProperty : Reflect.get(object, key)),
  };
  return {
    async test(_, args) {
      // Not before, since a class is planned more often than it is run.
      if (!isRecorded) for (const metadata of records) addMetadata(OneProperty, metadata);
      isRecorded = true;
      const disguised = new Proxy(args.object, handler);
      const errors = await validate(disguised, {
        ...options,
        whitelist: false,
        forbidUnknownValues: false,
      });
      const said = errors.flatMap(({ constraints = {} }) => Object.values(constraints));
      messages.set(args, said.join('; '));
      return errors.length === 0;
    },
    word: (args) => messages.get(args) || 'Is not valid',
  };
}
