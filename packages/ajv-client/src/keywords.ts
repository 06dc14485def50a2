import type { JSONSchema } from '@samewise/schema';
import {
  _,
  type Code,
  type CodeKeywordDefinition,
  type KeywordCxt,
  type Name,
  stringify,
} from 'ajv';
import pattern from 'ajv/dist/vocabularies/validation/pattern.js';
import { callees } from './callees.js';
import { defaultOf } from './commonjs.js';
import { failureOf, WRONG_FORMAT } from './messages.js';
import { callee, ERROR_COUNT, ERRORS } from './scope.js';

const withMessage: CodeKeywordDefinition['error'] = {
  message: ({ params }) => _`${params.message}`,
  params: ({ params }) => _`${params.rule}`,
};

/**
 * The `x-` keywords, and unions that keep each branch's errors apart. All of them generate code,
 * so that Ajv can write a validator out.
 */
export const keywords: CodeKeywordDefinition[] = [
  {
    keyword: 'x-native',
    error: withMessage,
    code(cxt) {
      const { data, schema, parentSchema } = cxt;
      // Where only text will do, a timestamp is told the format too, and not just the type.
      const value =
        parentSchema.type === 'string' ? _`typeof ${data} == "string" ? ${data} : ""` : data;
      runCheck(cxt, prepared(cxt, 'createNativeCheck', schema), { native: schema }, value);
    },
  },
  {
    keyword: 'x-checks',
    schemaType: 'array',
    error: withMessage,
    code(cxt) {
      for (const check of cxt.schema) {
        runCheck(cxt, prepared(cxt, 'createCheck', check), { check });
      }
    },
  },
  {
    keyword: 'x-after',
    schemaType: 'object',
    error: {
      message: ({ schema }) => failureOf(schema.steps),
      params: ({ schema }) => stringify({ steps: schema.steps }),
    },
    code(cxt) {
      const { gen, it } = cxt;
      const { steps, schema } = cxt.schema as NonNullable<JSONSchema['x-after']>;
      if (!callees.createSteps(steps)) return;
      const changed = gen.const('changed', _`${prepared(cxt, 'createSteps', steps)}(${cxt.data})`);
      const place = {
        schema,
        schemaPath: _`${it.schemaPath}["x-after"].schema`,
        errSchemaPath: `${it.errSchemaPath}/x-after/schema`,
        topSchemaRef: it.topSchemaRef,
      };
      const valid = gen.name('valid');
      gen.if(
        _`${changed} === ${callee(cxt, 'FAILED')}`,
        () => cxt.error(),
        () => cxt.subschema({ ...place, data: changed }, valid),
      );
    },
  },
  {
    keyword: 'x-positions',
    type: 'array',
    error: {
      message: 'Has the wrong length',
      params: ({ schema, data }) => _`{...${stringify(schema)}, length: ${data}.length}`,
    },
    code(cxt) {
      const { min, max = Infinity } = cxt.schema as NonNullable<JSONSchema['x-positions']>;
      cxt.fail(_`${cxt.data}.length < ${min} || ${cxt.data}.length > ${max}`);
    },
  },
  {
    ...(defaultOf(pattern) as CodeKeywordDefinition),
    error: {
      message: WRONG_FORMAT,
      params: ({ parentSchema }) => _`{format: ${stringify(parentSchema?.['x-format'] ?? null)}}`,
    },
  },
  union('anyOf', (passed) => _`${passed} > 0`),
  union('oneOf', (passed) => _`${passed} === 1`),
];

/** Calls a factory of `callees` once, outside the validator's body. */
function prepared(
  { gen }: KeywordCxt,
  factory: 'createCheck' | 'createSteps' | 'createNativeCheck',
  argument: unknown,
): Name {
  return gen.scopeValue('func', {
    ref: callees[factory](argument as never),
    code: _`operations[${factory}](${stringify(argument)})`,
  });
}

function runCheck(cxt: KeywordCxt, check: Name, rule: object, value: Code = cxt.data): void {
  const message = cxt.gen.const('message', _`${check}(${value})`);
  cxt.setParams({ message, rule: stringify(rule) });
  cxt.fail(_`${message} !== undefined`);
}

/** Ajv mixes the errors of all branches into one list. This nests them under the union's error. */
function union(keyword: 'anyOf' | 'oneOf', holds: (passed: Name) => Code): CodeKeywordDefinition {
  return {
    keyword,
    schemaType: 'array',
    before: 'allOf',
    trackErrors: true,
    error: {
      message: 'Does not match any of the allowed forms',
      params({ params, parentSchema, data }) {
        const blame = parentSchema?.['x-blame'] ?? null;
        const value = blame?.decision === undefined ? _`` : _`, value: ${data}`;
        return _`{branches: ${params.branches}, passed: ${params.passed}, blame: ${stringify(blame)}${value}}`;
      },
    },
    code(cxt) {
      const { gen, errsCount } = cxt;
      const passed = gen.let('passed', 0);
      const branches = gen.const('branches', _`[]`);
      // Once a branch has passed, the others matter only for the keys that they evaluate.
      const isOpen = keyword === 'oneOf' || cxt.it.opts.unevaluated ? true : _`${passed} === 0`;
      for (const index of (cxt.schema as unknown[]).keys()) {
        gen.if(isOpen);
        const valid = gen.name('valid');
        const branch = cxt.subschema({ keyword, schemaProp: index, compositeRule: true }, valid);
        cxt.mergeValidEvaluated(branch, valid);
        gen.if(
          valid,
          _`${passed}++`,
          _`${branches}.push(${ERRORS}.splice(${errsCount})); ${ERROR_COUNT} = ${errsCount}`,
        );
        gen.endIf();
      }
      cxt.setParams({ branches, passed });
      cxt.pass(holds(passed));
    },
  };
}
