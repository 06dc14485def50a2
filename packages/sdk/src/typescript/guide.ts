import type { Settings } from '../language.js';
import type { Entry } from './entries.js';
import { quote } from './text.js';

/** The start of a package's README. */
export function guideOf({ name, baseUrl }: Settings, [, first]: Entry[]): string {
  const options = baseUrl ? '' : '{ baseUrl: "https://example.com" }';
  const alone = first
    ? `A module can be imported alone, which keeps a bundle small: \`createClient\` from \`${name}/${first.subpath}\` gives just its methods.`
    : '';
  return `
\`\`\`sh
npm install ${name}
\`\`\`

\`\`\`ts
import { createClient } from ${quote(name)};

const client = createClient(${options});
\`\`\`

The package has ESM, CommonJS and types, and no dependencies. ${alone}

## Options

A client takes these, and so does a call, beside its \`params\`, \`query\`, \`body\` and \`signal\`.

| Option | Meaning |
| --- | --- |
| \`baseUrl\` | The server's origin. Default: ${baseUrl ? 'the one that the package was written for' : "in a browser, the page's own"}. |
| \`headers\` | Headers, or a function that gives them. A call's are merged into the client's. |
| \`auth\` | One credential, credentials by the name of their scheme, or a function that gives either |
| \`timeout\` | In milliseconds. For a stream or a download, it limits each wait. Default: none. |
| \`fetch\`, \`init\` | Your own \`fetch\`, and further settings for it |
| \`disableClientValidation\` | Leaves validation to the server. By default a request is checked before it is sent. |

## Errors

A call throws an \`HttpException\`, with \`statusCode\`, \`message\`, \`issues\`, \`headers\` and \`body\`. The status is 0 where no
answer came: the request was refused before it was sent, the network failed, or the time ran out. A method's
\`isError(error, status)\` narrows an error to one of its declared responses.

## Streams and downloads

Read a stream with \`for await\`, and leave the loop to hang up. A download is a \`Response\`, whose name \`fileNameOf(response)\` gives.
`.replace(/ +$/gm, '');
}
