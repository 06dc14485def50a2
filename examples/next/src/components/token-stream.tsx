import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { client } from '@/generated/client';

export function TokenStream(): ReactNode {
  const [text, setText] = useState('');
  const { mutate, error, isPending } = useMutation({
    async mutationFn() {
      setText('');
      for await (const { token } of await client.chat.tokens()) setText((before) => before + token);
    },
  });
  return (
    <section>
      <h2>A stream</h2>
      <button type="button" disabled={isPending} onClick={() => mutate()}>
        Stream tokens
      </button>
      <output id="tokens">{text}</output>
      {error && <p className="error">{error.message}</p>}
    </section>
  );
}
