import { type } from 'arktype';
import { withArk } from 'samewise/arktype';
import { get, operation, prefix } from 'samewise/server';

const ANSWER = 'Write a schema once, and the server, the browser and the docs all agree.';

/** ArkType, with a stream. */
@prefix('chat')
export class Chat {
  @get.auto()
  @operation({ summary: 'Stream an answer' })
  tokens = withArk({
    query: type({ pause: '0 <= number.integer <= 1000 = 120' }),
    iteration: type({ token: 'string' }),
    async *handle(req) {
      for (const token of ANSWER.split(/(?= )/)) {
        yield { token };
        await new Promise((resolve) => setTimeout(resolve, req.valid.query.pause));
      }
    },
  });
}
