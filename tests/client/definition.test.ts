import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const root = new URL('../../', import.meta.url);
const sample = new URL('./definition/sample.ts', import.meta.url);

/** Starts the TypeScript language server, as an editor does. */
function startServer() {
  const tsc = fileURLToPath(new URL('node_modules/typescript/bin/tsc', root));
  const child = spawn(process.execPath, [tsc, '--lsp', '--stdio'], { stdio: 'pipe' });
  onTestFinished(() => void child.stdin.end());
  const waiting = [];
  const send = (message) => {
    const json = JSON.stringify({ jsonrpc: '2.0', ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  };
  let received = '';
  child.stdout.setEncoding('latin1').on('data', (text) => {
    received += text;
    for (;;) {
      const [head, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(received) ?? [];
      if (!head || received.length < head.length + Number(length)) return;
      const { id, method, result } = JSON.parse(received.slice(head.length).slice(0, length));
      received = received.slice(head.length + Number(length));
      if (!method) waiting[id](result);
      else if (id !== undefined) send({ id, result: null });
    }
  });
  return {
    notify: (method, params) => send({ method, params }),
    ask: (method, params) =>
      new Promise((resolve) => send({ id: waiting.push(resolve) - 1, method, params })),
  };
}

test("an editor follows a client's method to its handler", async () => {
  const { ask, notify } = startServer();
  const text = readFileSync(sample, 'utf8');
  const lines = text.split('\n');
  const textDocument = { uri: sample.href, languageId: 'typescript', version: 1, text };
  await ask('initialize', { processId: process.pid, rootUri: root.href, capabilities: {} });
  notify('initialized', {});
  notify('textDocument/didOpen', { textDocument });

  const found = [];
  for (const [line, source] of lines.entries()) {
    if (!source.startsWith('client.')) continue;
    const position = { line, character: source.lastIndexOf('.') + 1 };
    const places = await ask('textDocument/definition', { textDocument, position });
    const own = places.filter(({ uri }) => uri.endsWith('/sample.ts'));
    found.push(own.map(({ range }) => lines[range.start.line].split('// ')[1]).join());
  }
  expect(found).toEqual(['in an object', 'a static member', 'a plain method', 'on an instance']);
});
