import type { Contract } from '@samewise/contract';
import { type JSONSchema, type Subschema, someNode } from '@samewise/schema';
import { type Form, normalize, resolveRef } from '@samewise/schema/internal';
import { definitionNameOf, reachableFrom } from './definitions.js';
import { identifiersOf, pascalCase, takeName } from './names.js';
import { takesDates } from './patterns.js';
import { BIGINT, type Scope, TypeBuilder, wordsOf } from './type-builder.js';
import type { Declaration, Traits } from './types.js';

/** The declarations of a contract, as they are asked for. */
export interface Declarations {
  request: TypeBuilder;
  response: TypeBuilder;
  formOf(schema: Subschema): Form;
  declare: Scope['declare'];
  /** Works out every body, and gives all that has been declared. */
  finish(): Declaration[];
}

const RESPONSE_TRAITS: Scope['traits'] = { hasDates: false, hasSizedIntegers: false };

/** `received` holds the schemas of all responses. */
export function createDeclarations(
  contract: Contract,
  received: JSONSchema[],
  traits: Traits,
): Declarations {
  const $defs = contract.definitions.document;
  const document = { $defs };
  const formOf = (schema: Subschema): Form => normalize(schema, { document });
  const inResponses = reachableFrom(received, $defs);

  // The contract's own names come first, so that no inline type takes one.
  const keys = Object.keys($defs);
  const names = identifiersOf(keys, typeName, { reserved: traits.reservedTypes, separator: '' });
  const nameOf = new Map(keys.map((key, index) => [key, names[index] as string]));
  const taken = new Set([...traits.reservedTypes, ...names]);
  const pending = new Map<Declaration, (name: string) => Declaration['body']>();

  const add: Scope['declare'] = (name, bodyOf, words) => {
    const declaration: Declaration = { name, isInline: true, body: { kind: 'never' }, ...words };
    pending.set(declaration, bodyOf);
    return declaration;
  };
  const declare: Scope['declare'] = (name, bodyOf, words) =>
    add(takeName(typeName(name), taken), bodyOf, words);

  /** Whether a definition has another type in a request than in a response. */
  function differsInRequest(key: string): boolean {
    const differs = (node: JSONSchema): boolean =>
      (traits.hasDates && takesDates(node)) ||
      (traits.hasBigInts === true && node.pattern === BIGINT) ||
      (traits.hasSizedIntegers && isSized(node));
    return someNode($defs[key] as JSONSchema, differs, (ref) => resolveRef(document, ref));
  }

  function createScope(own: Scope['traits'], responses?: Scope): Scope & { types: TypeBuilder } {
    const declared = new Map<string, Declaration | undefined>();

    function declareDefinition(key: string, ref: string): Declaration | undefined {
      const isShared = responses && inResponses.has(key);
      if (isShared && !differsInRequest(key)) return responses.named(ref);
      const plain = nameOf.get(key) as string;
      const name = isShared ? takeName(`${plain}Input`, taken) : plain;
      const form = formOf($defs[key] as JSONSchema);
      const declaration = add(name, () => types.bodyOf(form, name), wordsOf(form));
      return Object.assign(declaration, { isInline: false });
    }

    function named(ref: string): Declaration | undefined {
      const key = definitionNameOf(ref, $defs);
      if (key === undefined) return undefined;
      if (!declared.has(key)) declared.set(key, declareDefinition(key, ref));
      return declared.get(key);
    }

    const scope = { traits: own, named, declare };
    const types = new TypeBuilder(scope);
    return { ...scope, types };
  }

  const responses = createScope(RESPONSE_TRAITS);
  return {
    request: createScope(traits, responses).types,
    response: responses.types,
    formOf,
    declare,
    finish() {
      // A map's iterator also meets what is added on the way.
      for (const [declaration, bodyOf] of pending) declaration.body = bodyOf(declaration.name);
      return [...pending.keys()];
    },
  };
}

/** A name that is in Pascal case already stays as it is, with its acronyms. */
function typeName(name: string): string {
  const spelled = /^[A-Z][A-Za-z\d]*$/.test(name) ? name : pascalCase(name);
  return /^[A-Z]/.test(spelled) ? spelled : `Type${spelled}`;
}

/** Whether a node has a bound other than that of all safe integers. Its type may stand in another. */
function isSized(node: JSONSchema): boolean {
  if (node.type === 'number') return false;
  const bounds = [node.minimum, node.maximum, node.exclusiveMinimum, node.exclusiveMaximum];
  return bounds.some(
    (bound) => typeof bound === 'number' && Math.abs(bound) !== Number.MAX_SAFE_INTEGER,
  );
}
