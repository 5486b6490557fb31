import { refuse } from './authoring-error';
import { breachesOf } from '../../checks/rules/kubernetes/field-constraint';
import { quote, TYPE_NAMES } from '../../checks/words';
import { formatFieldPath } from '../../manifests/json';
import { builtInType, Schemas, violationsOf, type Violation } from '../../manifests/schemas';
import { mapOf } from '../../manifests/unvalidated';
import { evaluate, UNKNOWN_CONTEXT } from '../../templating';
import { toExpression } from '../references/to-expression';

function wordsFor(violation: Violation): [what: string, fix: string] {
  switch (violation.problem) {
    case 'unknown-field':
      return [
        'is no field that Kubernetes knows',
        violation.meant ? `Did you mean '${violation.meant}'?` : 'Remove it.',
      ];
    case 'missing-field':
      return ['is required but missing', 'Give it a value.'];
    case 'wrong-type':
      return [`must be ${TYPE_NAMES[violation.schema.type]}`, 'Change it to fit.'];
    default:
      return [`is ${quote(violation.value)}, but must be ${violation.must}`, 'Change it to fit.'];
  }
}

/**
 * Stops at a value that Kubernetes would refuse, for one that reaches the cluster only as a patch. It is judged as a
 * type such as `core.EnvVar` or, with none, as the kind that it names.
 */
export function refuseUnlike(type: string | undefined, value: object, title: string): void {
  const result = evaluate(toExpression(value), UNKNOWN_CONTEXT);
  const plain = mapOf(result.kind === 'value' ? result.value : undefined);
  const schema = type === undefined ? new Schemas().find(plain.apiVersion, plain.kind)?.schema : builtInType(type);
  if (schema === undefined || result.kind !== 'value') return;
  const [first] = [
    ...violationsOf(plain, schema).map((violation) => ({ path: violation.path, words: wordsFor(violation) })),
    ...breachesOf(plain, schema).flatMap(({ path, what, fix, effect }) => (effect ? [] : { path, words: [what, fix] })),
  ];
  if (first === undefined) return;
  const [what, fix] = first.words;
  refuse(`'${[title, formatFieldPath(first.path)].join('.')}' ${what}, so the cluster would refuse the object.`, fix);
}
