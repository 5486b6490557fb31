import type { Admission } from './context';
import type { Declared } from './uses';
import type { StringSchema } from '../../../manifests/schemas';
import { SHORT_NAME } from '../../../manifests/schemas/formats';
import { Field } from '../../admission/field';
import { quote } from '../../words';
import { declaredType, TYPE_WORDS, typeOfValue } from '../values';

const format = (pattern: RegExp, description: string): StringSchema => ({
  type: 'string',
  format: { pattern, description },
});

const PARAM_NAME = format(/^[A-Za-z_][\w.-]*$/, "letters, digits, '-', '_' and '.', starting with a letter or '_'");
const OBJECT_NAME = format(/^[A-Za-z_][\w-]*$/, "letters, digits, '-' and '_', starting with a letter or '_'");
const RESULT_NAME = format(
  /^([A-Za-z0-9][\w.-]*)?[A-Za-z0-9]$/,
  "letters, digits, '-', '_' and '.', starting and ending with a letter or digit",
);

/** `isDefaulted` is false where Tekton does not fill in the type of a key. */
function judgeKeyTypes({ structure }: Admission, declaration: Field, isDefaulted: boolean): void {
  for (const property of declaration.get('properties').members) {
    const type = property.get('type');
    if (!(isDefaulted && type.isMissing)) structure.choice(type, ['string']);
  }
}

export function judgeParamTypes(admission: Admission, params: Field): void {
  admission.structure.unique(params.each('name'));
  for (const param of params.items) {
    const [value, type] = [param.get('default'), declaredType(param)];
    if ((value.isGiven || value.value === '') && type in TYPE_WORDS && typeOfValue(value) !== type) {
      const what = `is ${TYPE_WORDS[typeOfValue(value)]}, but the param's type is ${type}`;
      admission.structure.refuse(value, what, 'Change the type or the default.');
    }
    if (!admission.fillsTypes) admission.structure.require(param, 'type');
    judgeKeyTypes(admission, param, admission.fillsTypes);
  }
}

export function judgeEnums(admission: Admission, params: Field): void {
  const { structure } = admission;
  for (const param of params.items) {
    const [choices, value] = [param.get('enum'), param.get('default')];
    if (!choices.isFilled) continue;
    admission.needs('paramEnums', choices);
    if (declaredType(param) !== 'string') structure.refuse(choices, 'is on a param that is no string', 'Remove it.');
    structure.unique(choices.items);
    const text = typeof value.value === 'string' || value.isMissing ? value.text : JSON.stringify(value.value);
    if (text !== '' && !choices.items.some((choice) => choice.text === text || choice.isVague)) {
      structure.refuse(value, `is ${quote(text)}, which the enum does not list`, 'Add it to the enum, or change it.');
    }
  }
}

/** `at` is the declaration, or the value that stands for one. */
export function judgeParamName({ structure }: Admission, at: Field, { type, keys = new Set() }: Declared): void {
  structure.format(at.get('name'), type === 'object' ? OBJECT_NAME : PARAM_NAME);
  for (const key of type === 'object' ? keys : []) {
    structure.format(
      new Field(key, [...at.path, at.get('value').isMissing ? 'properties' : 'value', key]),
      OBJECT_NAME,
    );
  }
}

export function requireProperties({ structure }: Admission, declarations: readonly Field[]): void {
  for (const each of declarations) if (declaredType(each) === 'object') structure.require(each, 'properties');
}

/** Tekton fills in the types of a Task's and a StepAction's results, and not those of a step's. */
export function judgeResults(admission: Admission, results: Field, isDefaulted: boolean): void {
  const { structure } = admission;
  for (const result of results.items) {
    structure.format(result.get('name'), RESULT_NAME);
    if ((isDefaulted ? declaredType(result) : result.get('type').text) === 'object') {
      structure.require(result, 'properties');
      judgeKeyTypes(admission, result, isDefaulted);
    }
    const value = result.get('value');
    if (!value.isGiven) continue;
    const [, step, name] = /\$\(steps\.([^\n]*?)\.results\.([^\n]*?)\)/.exec(value.text) ?? [];
    if (step === undefined || !SHORT_NAME.format?.pattern.test(step) || !RESULT_NAME.format?.pattern.test(name)) {
      structure.refuse(value, "is not a step's result", 'Write it as $(steps.STEP.results.NAME), or remove it.');
    }
  }
}
