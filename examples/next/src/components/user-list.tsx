import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { client } from '@/generated/client';

export function UserList(): ReactNode {
  const { data: users, error } = useQuery({
    queryKey: client.users.list.queryKey(),
    queryFn: ({ signal }) => client.users.list({ signal }),
  });
  return (
    <section>
      <h2>Users</h2>
      {error && <p className="error">{error.message}</p>}
      {users?.length === 0 && <p className="note">None yet.</p>}
      {users?.map(({ id, name, email, age }) => (
        <p key={id}>
          {name}, {age} <span className="note">{email}</span>
        </p>
      ))}
    </section>
  );
}
