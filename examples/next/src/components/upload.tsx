import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { fieldErrors } from 'samewise/client';
import { client } from '@/generated/client';

export function Upload(): ReactNode {
  const { mutate, data, error } = useMutation({
    mutationFn: (file: File) => client.files.upload({ body: { file } }),
  });
  return (
    <section>
      <h2>A file, up to 1 MB</h2>
      <input
        type="file"
        aria-label="File"
        onChange={({ target: { files } }) => files?.[0] && mutate(files[0])}
      />
      {data && (
        <p className="note">
          Received {data.name}: {data.bytes} bytes.
        </p>
      )}
      {error && <p className="error">{fieldErrors(error).file ?? error.message}</p>}
    </section>
  );
}
