// Makes the calls that it is told to, with the package that is installed beside it.
import { createInterface } from 'node:readline';
import { createClient, fileNameOf, HttpException } from 'driven';

const clients = new Map();

for await (const line of createInterface({ input: process.stdin })) {
  const outcome = await outcomeOf(JSON.parse(line, revive));
  process.stdout.write(`${JSON.stringify(outcome)}\n`);
}

function revive(_key, value) {
  if (value?.$file) {
    const { bytes, name, type } = value.$file;
    return new File([Uint8Array.from(bytes)], name, { type });
  }
  if (value?.$date) return new Date(value.$date);
  return value?.$number ? Number(value.$number) : value;
}

async function outcomeOf({ module, name, client, call = {}, take, ...parts }) {
  const method = [...module, name].reduce((parent, key) => parent[key], clientOf(client));
  const { params, query, body } = parts;
  const headers = { ...call.headers, ...parts.headers };
  const outcome = {};
  try {
    const result = await method({ ...optionsOf(call), params, query, headers, body });
    if (result instanceof Response) outcome.download = await downloadOf(result);
    else if (result?.[Symbol.asyncIterator]) {
      outcome.items = [];
      for await (const item of result) if (outcome.items.push(item) === take) break;
    } else outcome.result = result ?? null;
  } catch (error) {
    if (!(error instanceof HttpException)) throw error;
    outcome.error = errorOf(error, method);
  }
  return outcome;
}

function clientOf(options) {
  const key = JSON.stringify(options);
  if (!clients.has(key)) clients.set(key, createClient(optionsOf(options)));
  return clients.get(key);
}

function optionsOf({ validate, ...options }) {
  return validate === undefined ? options : { ...options, disableClientValidation: !validate };
}

async function downloadOf(response) {
  return {
    status: response.status,
    type: response.headers.get('content-type'),
    name: fileNameOf(response) ?? null,
    bytes: [...new Uint8Array(await response.arrayBuffer())],
  };
}

function errorOf(error, method) {
  const { statusCode: status, message, issues, headers, body = null } = error;
  const declared = method.isError(error, status) ? body : undefined;
  return { status, message, issues, headers: Object.fromEntries(headers), body, declared };
}
