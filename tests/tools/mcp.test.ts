import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { reply } from '@samewise/core';
import { deriveTools, registerTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { listen } from '../support/http.js';

const invite = withZod({
  operation: {
    summary: 'Invite a user',
    tool: { successMessage: 'Invited.', errorMessage: 'Not invited.' },
  },
  body: z.object({ email: z.email() }),
  responses: { 409: z.object({ since: z.int() }) },
  handle({ valid: { body } }) {
    if (body.email.startsWith('bug')) throw new Error('secret');
    return body.email.startsWith('old') ? reply(409, { since: 2020 }) : body;
  },
});
const { tools } = deriveTools({ modules: { users: { invite } } });

async function connect() {
  const handler = createMcpHandler(() => {
    const server = new McpServer({ name: 'users', version: '1.0.0' });
    registerTools(server, tools);
    return server;
  });
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(new StreamableHTTPClientTransport(new URL(await listen(handler.fetch))));
  onTestFinished(() => client.close());
  return client;
}

async function call(email) {
  const result = await (await connect()).callTool({
    name: 'users_invite',
    arguments: { body: { email } },
  });
  const [message, json] = result.content.map(({ text }) => text);
  return { ...result, message, data: JSON.parse(json) };
}

test('an MCP client lists a tool with its schema', async () => {
  expect((await (await connect()).listTools()).tools).toMatchObject([
    { name: 'users_invite', description: 'Invite a user', inputSchema: tools[0].parameters },
  ]);
});

test('a success has its message and its result', async () => {
  const data = { email: 'ann@example.com' };
  expect(await call(data.email)).toMatchObject({
    message: 'Invited.',
    data,
    structuredContent: data,
  });
});

test('a refusal has each issue with its path', async () => {
  expect(await call('ann')).toMatchObject({
    isError: true,
    message: 'Not invited.',
    data: { issues: [{ in: 'body', path: ['email'], message: expect.stringContaining('email') }] },
  });
});

test('a declared failure has its body, and a fault reveals nothing', async () => {
  expect((await call('old@example.com')).data).toMatchObject({
    status: 409,
    body: { since: 2020 },
  });
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const fault = await call('bug@example.com');
  expect(fault).toMatchObject({ isError: true, data: { status: 500 } });
  expect(JSON.stringify(fault)).not.toContain('secret');
  expect(log).toHaveBeenCalledOnce();
});
