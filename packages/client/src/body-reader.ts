export interface BodyReader {
  read(): Promise<{ done: boolean; value?: Uint8Array | string | undefined }>;
  cancel(): Promise<unknown>;
}

/** Reads a body in chunks. React Native's `fetch` has no stream, so there it is one last text. */
export function readerOf(response: Response): BodyReader {
  return (
    response.body?.getReader() ?? {
      read: async () => ({ done: true, value: await response.text() }),
      cancel: async () => {},
    }
  );
}
