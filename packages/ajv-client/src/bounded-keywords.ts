import { _, type Ajv, type CodeKeywordDefinition, type KeywordCxt, type Name, str } from 'ajv';
import type { CodeGen } from 'ajv/dist/compile/codegen/index.js';
import { resolveRef, SchemaEnv } from 'ajv/dist/compile/index.js';
import { callRef, getValidate } from 'ajv/dist/vocabularies/core/ref.js';
import { MOST_ISSUES } from './most-issues.js';
import { callee, ERROR_COUNT, ERRORS } from './scope.js';

type Write = CodeKeywordDefinition['code'];

/** The keywords that loop over the items or the keys of a value. */
const LOOPS = [
  'items',
  'unevaluatedItems',
  'additionalProperties',
  'patternProperties',
  'unevaluatedProperties',
  'propertyNames',
];

/** A loop ends once it holds this many errors, even if few of its members gave them. */
const MOST_ERRORS = 10_000;

/**
 * Changes those of Ajv's keywords whose time or memory can outgrow the value, or that can throw.
 * They are changed in place, which keeps the order of errors. All that reaches into Ajv's compiler
 * is here.
 */
export function boundKeywords(ajv: Ajv): void {
  const specOf = (keyword: string): CodeKeywordDefinition =>
    ajv.getKeyword(keyword) as CodeKeywordDefinition;
  const change = (keyword: string, write: (cxt: KeywordCxt, original: Write) => void): void => {
    const { code } = specOf(keyword);
    specOf(keyword).code = (cxt) => write(cxt, code);
  };
  for (const keyword of LOOPS) change(keyword, writeLoop);
  change('contains', writeContains);
  change('uniqueItems', writeUniqueItems);
  for (const keyword of ['const', 'enum']) change(keyword, writeComparison);
  change('$ref', writeReference);
  specOf('uniqueItems').error = { message: 'must NOT have duplicate items' };
  specOf('$ref').error = {
    message: 'must match the referenced schema',
    params: ({ params, data }) =>
      _`{validate: ${params.validate}, data: ${data}, context: ${params.context}}`,
  };
}

/** Calls a referenced schema through `passesReference`. Its failure is one error. */
function writeReference(cxt: KeywordCxt, original: Write): void {
  const { gen, it, schema, data } = cxt;
  const { root } = it.schemaEnv;
  const target = schema === '#' ? root : resolveRef.call(it.self, root, it.baseId, schema);
  // Ajv writes a schema that refers to no other in place.
  if (!(target instanceof SchemaEnv)) {
    original(cxt);
    return;
  }
  const validate = target === it.schemaEnv ? it.validateName : getValidate(cxt, target);
  const context = gen.const(
    'context',
    _`{parentData: ${it.parentData}, parentDataProperty: ${it.parentDataProperty}, rootData, dynamicAnchors}`,
  );
  const passes = _`${callee(cxt, 'passesReference')}(${validate}, ${data}, ${context})`;
  cxt.setParams({ validate, context });
  const result: KeywordCxt['result'] = (_call, onPass) => cxt.result(passes, onPass);
  callRef(overriding(cxt, { result }), validate, target);
}

/** Leaves a loop once it has found more issues than an error can list. The value has failed by then. */
function writeLoop(cxt: KeywordCxt, original: Write): void {
  const { gen } = cxt;
  // Under `not` and `if`, a loop ends at its first error.
  if (!cxt.allErrors) {
    original(cxt);
    return;
  }

  function bounded(body: (member: Name) => void): (member: Name) => void {
    const failures = gen.let('failures', 0);
    const held = gen.let('held', 0);
    return (member) => {
      const before = gen.const('before', ERROR_COUNT);
      body(member);
      gen.if(_`${ERROR_COUNT} > ${before}`, () => {
        gen.add(held, _`${callee(cxt, 'countErrors')}(${ERRORS}, ${before})`);
        gen.if(_`++${failures} > ${MOST_ISSUES} || ${held} > ${MOST_ERRORS}`, () => gen.break());
      });
    };
  }

  const loops: Partial<CodeGen> = {
    forRange: (name, from, to, body) => gen.forRange(name, from, to, bounded(body)),
    forIn: (name, object, body) => gen.forIn(name, object, bounded(body)),
  };
  const subschema: KeywordCxt['subschema'] = (place, valid) => {
    const key = place.dataProp;
    if (key === undefined || !cxt.keyword.endsWith('Properties'))
      return cxt.subschema(place, valid);
    // Ajv would copy the whole key into the path of each error below it.
    const errorPath = str`${cxt.it.errorPath}/${_`${callee(cxt, 'pathSegment')}(${key})`}`;
    const it = { ...cxt.it, errorPath, parentDataProperty: _`${key}` };
    const member = { ...place, dataProp: undefined, data: _`${cxt.data}[${key}]` };
    return overriding(cxt, { it }).subschema(member, valid);
  };
  original(overriding(cxt, { gen: overriding(gen, loops), subschema }));
}

/** Keeps no error of an item: that it is not the one wanted is no issue of its own. */
function writeContains(cxt: KeywordCxt, original: Write): void {
  const subschema: KeywordCxt['subschema'] = (place, valid) => {
    const item = cxt.subschema({ ...place, createErrors: false, allErrors: false }, valid);
    cxt.reset();
    return item;
  };
  original(overriding(cxt, { subschema }));
}

/** Compares with `isEqual`, in place of the only function that these keywords ask for. */
function writeComparison(cxt: KeywordCxt, original: Write): void {
  const scopeValue = (): ReturnType<CodeGen['scopeValue']> => callee(cxt, 'isEqual');
  original(overriding(cxt, { gen: overriding(cxt.gen, { scopeValue }) }));
}

function writeUniqueItems(cxt: KeywordCxt): void {
  if (cxt.schema) cxt.fail(_`${callee(cxt, 'hasRepeat')}(${cxt.data}, dynamicAnchors)`);
}

function overriding<Base extends object>(base: Base, members: Partial<Base>): Base {
  return Object.assign(Object.create(base), members);
}
