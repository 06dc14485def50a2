'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { TokenStream } from '@/components/token-stream';
import { Upload } from '@/components/upload';
import { UserForm } from '@/components/user-form';
import { UserList } from '@/components/user-list';

export default function Page(): ReactNode {
  const [queries] = useState(() => new QueryClient());
  return (
    <QueryClientProvider client={queries}>
      <header>
        <h1>Samewise</h1>
        <p>
          One schema for the server, the browser and the <a href="/docs">API docs</a>.
        </p>
      </header>
      <main>
        <UserForm />
        <div>
          <UserList />
          <TokenStream />
          <Upload />
        </div>
      </main>
    </QueryClientProvider>
  );
}
