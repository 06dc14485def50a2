import { messageOf, type Params } from '../../../../../ajv-client/src/messages.js';
import { MOST_ISSUES } from '../../../../../ajv-client/src/most-issues.js';
import type { Path } from '../../../../../core/src/errors/issue.js';
import type { JSONSchema } from '../../../../../schema/src/model/json-schema.js';

/** A keyword that a value fails. */
export interface Failure {
  path: Path;
  keyword: string;
  params: Params;
  message: string;
}

interface Details extends Params {
  /** The member that is missing or not allowed. */
  key?: string | number | undefined;
  /** In place of the keyword's usual message. */
  message?: string;
}

/** What one node of a schema says of a value: it passes, it fails, or only the server can tell. */
export class Verdict {
  readonly failures: Failure[] = [];
  isUnsure = false;
  /** It fails for what it is, so that the server may read its text as something that passes. */
  isOfType = false;
  readonly node: JSONSchema;

  constructor(node: JSONSchema = {}) {
    this.node = node;
  }

  get fails(): boolean {
    return this.failures.length > 0;
  }

  get surelyPasses(): boolean {
    return !this.fails && !this.isUnsure;
  }

  /** One more than is reported shows that there are others. */
  get isFull(): boolean {
    return this.failures.length > MOST_ISSUES;
  }

  /** Notes a failure, in the author's words where the node has any. */
  fail(keyword: string, { key, message, ...params }: Details = {}): void {
    const path = key === undefined ? [] : [key];
    const custom = this.customMessages(keyword, key);
    const usual = messageOf({ keyword, params, message });
    for (const each of custom.length > 0 ? custom : [message ?? usual])
      this.failures.push({ path, keyword, params, message: each });
  }

  customMessages(keyword: string, key?: string | number): string[] {
    return (this.node['x-messages'] ?? [])
      .filter((each) => each.keyword === keyword && (each.key ?? key) === key)
      .map(({ message }) => message);
  }

  /** Takes in the verdict of another node on the same value, or on the member at a key. */
  add(other: Verdict, key?: string | number): void {
    this.isUnsure ||= other.isUnsure;
    if (key === undefined) this.isOfType ||= other.isOfType;
    for (const failure of other.failures) {
      if (this.isFull) return;
      this.failures.push(
        key === undefined ? failure : { ...failure, path: [key, ...failure.path] },
      );
    }
  }
}

/** The verdict on what only the server can judge. */
export function unsure(): Verdict {
  return Object.assign(new Verdict(), { isUnsure: true });
}

/** Whether a failure says that the value is of the wrong kind altogether. */
export function isMismatch({ path, keyword }: Failure): boolean {
  return (
    path.length === 0 && /^(?:type|const|enum|x-native|false schema|anyOf|oneOf)$/.test(keyword)
  );
}
