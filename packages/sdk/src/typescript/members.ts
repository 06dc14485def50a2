import type { Method } from '../model/model.js';
import type { Entry } from './entries.js';
import { signatureOf } from './signature.js';
import { commentOf } from './text.js';

/** A method or a nested module, as a member of a client. */
export interface Member {
  key: string;
  comment: string;
  type: string;
  value: string;
}

/** A nested module, and the name that its file is imported as. */
export interface Child {
  entry: Entry;
  alias: string;
}

/** The members of a module's client. */
export function membersOf(methods: Method[], children: Child[]): Member[] {
  return merge([...methods.map(methodMemberOf), ...children.map(moduleMemberOf)]);
}

/** The name of the constant that holds a method's route. */
export function routeNameOf({ stem }: Method): string {
  return `${stem.charAt(0).toLowerCase()}${stem.slice(1)}Route`;
}

function methodMemberOf(method: Method): Member {
  return {
    key: method.operation.name,
    comment: commentOf(method),
    type: signatureOf(method),
    value: `runtime.createMethod(${routeNameOf(method)}, api, options)`,
  };
}

function moduleMemberOf({ entry, alias }: Child): Member {
  const key = entry.module.path.at(-1) as string;
  return { key, comment: '', type: `${alias}.Client`, value: `${alias}.createClient(options)` };
}

/** A stored contract may give a method and a module the same key. The method then holds the module. */
function merge(members: Member[]): Member[] {
  const byKey = new Map<string, Member>();
  for (const member of members) {
    const method = byKey.get(member.key);
    const joined = method && {
      ...method,
      type: `${method.type} & ${member.type}`,
      value: `runtime.withMembers(${method.value}, ${member.value})`,
    };
    byKey.set(member.key, joined ?? member);
  }
  return [...byKey.values()];
}
