import { HttpException } from '../errors/http-exception.js';
import type { Items } from './items.js';
import { SilenceTimer } from './keep-alive.js';
import type { Writer } from './stream-writer.js';

/** Reports a failure that came too late for a status, and gives the problem to send. */
export type LateFailure = (error: unknown) => Promise<unknown>;

/** A body that begins with `opening`, and then pulls one item for each read. */
export function streamBody(
  items: Items,
  { item, end, keepAlive }: Writer,
  opening: Uint8Array | undefined,
  disconnect: AbortController,
  report: LateFailure,
): ReadableStream<Uint8Array> {
  const { signal } = disconnect;
  let silence: SilenceTimer | undefined;

  function finish(controller: ReadableStreamDefaultController, last: Uint8Array | undefined): void {
    silence?.stop();
    if (signal.aborted) return;
    if (last?.length) controller.enqueue(last);
    if (last) controller.close();
    else controller.error(new HttpException(500, 'The stream of the response failed'));
  }

  const source: UnderlyingDefaultSource<Uint8Array> = {
    start(controller) {
      if (opening) controller.enqueue(opening);
      silence =
        keepAlive &&
        new SilenceTimer(keepAlive.interval, () => {
          // A reader that has not taken the last one needs no other.
          if (controller.desiredSize === 0) controller.enqueue(keepAlive.bytes());
        });
      // An error, so that a stream that was cut short never looks whole. It comes a turn late: a
      // server whose client has left cancels first, and would log an error as a bug.
      function leave(): void {
        silence?.stop();
        setTimeout(() => controller.error(signal.reason));
      }
      if (signal.aborted) leave();
      else signal.addEventListener('abort', leave);
    },
    async pull(controller) {
      if (signal.aborted) return;
      silence?.start();
      try {
        const { done, value } = await items.next();
        silence?.pause();
        if (done) finish(controller, end());
        else if (!signal.aborted) controller.enqueue(item(value));
      } catch (error) {
        items.return().catch(report);
        finish(controller, end(await report(error)));
      }
    },
    cancel: () => disconnect.abort(),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}
