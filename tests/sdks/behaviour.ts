import { toContract } from '@samewise/contract';
import { toNodeHandler } from '@samewise/node';
import { afterAll, beforeAll, describe, expect } from 'vitest';
import type { Call, Driver, Outcome } from './driver.js';
import { LANGUAGES, load } from './languages.js';
import { type Listening, listen } from './listen.js';
import { api, seen } from './service.js';

export interface Client {
  /** Calls the real server. `method` is such as `users.create`. */
  call(method: string, input?: Partial<Call>): Promise<Outcome>;
  /** What the handler was given by a call that succeeded. */
  received(method: string, input?: Partial<Call>): Promise<Record<string, unknown>>;
  /** The issues of a call that was stopped before any request. */
  refused(method: string, input?: Partial<Call>): Promise<unknown[]>;
  /** Calls a server that does what `answer` does, as a proxy or a newer release might. */
  answered(
    method: string,
    answer: Parameters<typeof listen>[0],
    input?: Partial<Call>,
  ): Promise<Outcome>;
  language: string;
}

/** Runs some suites on each language's package of the service, with each of its clients. */
export function describeClients(suites: ((client: Client) => void)[]): void {
  describe.each(LANGUAGES)('%s', (language) => {
    let driver: Driver;
    let server: Listening;
    beforeAll(async () => {
      server = await listen(toNodeHandler(api));
      driver = await (await load(language)).target.start(toContract(api), 'behaviour');
    });
    afterAll(() => {
      driver?.close();
      server?.close();
    });

    describe.each(language === 'typescript' ? ['async'] : ['async', 'blocking'])('%s', (mode) => {
      function call(method, input = {}) {
        const module = method.split('.');
        const name = module.pop();
        const client = { baseUrl: server.url, ...input.client };
        return driver.call({ module, name, isBlocking: mode === 'blocking', ...input, client });
      }

      async function received(method, input) {
        seen.valid = undefined;
        expect((await call(method, input)).error).toBeUndefined();
        return seen.valid;
      }

      async function refused(method, input) {
        const before = server.count;
        const { error } = await call(method, input);
        expect(error?.status).toBe(0);
        expect(server.count).toBe(before);
        return error.issues;
      }

      async function answered(method, answer, input = {}) {
        const other = await listen(answer);
        try {
          return await call(method, { ...input, client: { baseUrl: other.url, ...input.client } });
        } finally {
          other.close();
        }
      }

      for (const suite of suites) suite({ call, received, refused, answered, language });
    });
  });
}
