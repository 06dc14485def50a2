import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { fieldErrors, HttpException } from 'samewise/client';
import { client } from '@/generated/client';

const FIELDS = [
  { name: 'name', label: 'Name', type: 'text' },
  { name: 'email', label: 'Email', type: 'email' },
  { name: 'age', label: 'Age', type: 'number' },
];

export function UserForm(): ReactNode {
  const queries = useQueryClient();
  const [checksFirst, setChecksFirst] = useState(true);
  const { mutate, error, isPending } = useMutation({
    async mutationFn(form: HTMLFormElement) {
      const text = (name: string): string => String(new FormData(form).get(name));
      await client.users.create({
        body: { name: text('name'), email: text('email'), age: Number(text('age')) },
        disableClientValidation: !checksFirst,
      });
      form.reset();
    },
    onSuccess: () => queries.invalidateQueries({ queryKey: client.users.list.queryKey() }),
  });
  const errors = fieldErrors(error);

  return (
    <section>
      <h2>Add a user</h2>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          mutate(event.currentTarget);
        }}
      >
        {FIELDS.map(({ name, label, type }) => (
          <div className="field" key={name}>
            <label htmlFor={name}>{label}</label>
            <input
              id={name}
              name={name}
              type={type}
              aria-invalid={name in errors}
              aria-describedby={`${name}-error`}
            />
            <p className="error" id={`${name}-error`}>
              {errors[name]}
            </p>
          </div>
        ))}
        <label>
          <input
            type="checkbox"
            role="switch"
            aria-checked={checksFirst}
            checked={checksFirst}
            onChange={() => setChecksFirst(!checksFirst)}
          />{' '}
          Validate in the browser
        </label>
        <button type="submit" disabled={isPending}>
          Add
        </button>
        <p className="note" role="status">
          {error && describe(error)}
        </p>
      </form>
    </section>
  );
}

function describe(error: Error): string {
  if (!(error instanceof HttpException) || error.issues.length === 0) return error.message;
  return error.statusCode === 0
    ? 'Stopped in the browser: no request was made.'
    : `Refused by the server, with ${error.statusCode}.`;
}
