import { canBeKey } from './conform';
import { shapeOfUses, shapeOfValues } from './param-types';
import type { Declared } from './params';
import type { Template } from './platform';
import { namesOf, readsAny } from '../../checks/reads';
import type { Json, JsonObject } from '../../manifests/json';
import { mapOf } from '../../manifests/unvalidated';
import { compileTemplate } from '../../templating';

const HOLDER = ['runnable', 'spec', 'inputs'];

const READS_TEXT = /(^|\.)(url|revision|image|name|namespace|subPath|branch|tag|commit|serviceAccountName)$/;

/** A value of the type that an input will have when it is stamped, or null if that is not known. */
function sampleOf(value: Json): Json {
  const whole = compileTemplate(value).tags.filter((tag) => tag.whole);
  return whole.every(({ path }) => READS_TEXT.test(path.text)) ? value : null;
}

/** The name of the run template, if a body is a Runnable. */
export function runTemplateIn(body: JsonObject | undefined): Json | undefined {
  return body?.kind === 'Runnable' ? mapOf(mapOf(body.spec).runTemplateRef).name : undefined;
}

/** `given` are the inputs of Runnables, and `templates` may stamp more. */
export function runInputsOf(
  template: Template,
  given: readonly JsonObject[],
  templates: readonly Template[],
): Declared[] {
  const stamped = templates
    .map((each) => each.given?.spec.template)
    .filter((body) => runTemplateIn(body) === template.name)
    .map((body) => mapOf(mapOf(body?.spec).inputs));
  const read = template.reads.filter((each) => readsAny([each], ...HOLDER)).flatMap((each) => namesOf(each)[3] ?? []);
  const givenByAll = Object.keys(given[0] ?? {}).filter(
    (name) =>
      given.every((inputs) => Object.hasOwn(inputs, name)) &&
      (template.given === undefined || readsAny(template.reads, ...HOLDER, name)),
  );
  return [...new Set([...read, ...givenByAll])].filter(canBeKey).map((name) => {
    const valuesIn = (all: readonly JsonObject[]): Json[] =>
      all.map((inputs) => inputs[name]).filter((value) => value !== undefined);
    const values = [...valuesIn(given), ...valuesIn(stamped).map(sampleOf)];
    const shape = values.length > 0 ? shapeOfValues(name, values) : shapeOfUses([template], [...HOLDER, name]);
    return { name, presence: 'required', shape };
  });
}
