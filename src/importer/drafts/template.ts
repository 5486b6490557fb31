import { classNameOf } from '../names';
import { bodyFunction, plainBody } from './body';
import { inputEntries, paramEntry } from './declarations';
import { type Draft, Untypable } from './draft';
import { References } from './references';
import { runnableBody } from './runnable-body';
import { spellsOutSecret } from './secrets';
import type { TektonWriter } from './tekton';
import { typedBody } from './typed-body';
import { optionalCode } from './values';
import { readsAny } from '../../checks/reads';
import { createContext } from '../../constructs/templates/context';
import { runContext } from '../../constructs/templates/run-template';
import { noteOn } from '../authored';
import { evaluate } from '../code/evaluate';
import { call, type Code, type Entry, map, mapUnlessEmpty } from '../code/tree';
import { inputsOf, needsOf } from '../model/inputs';
import type { Declared } from '../model/params';
import type { Template } from '../model/platform';

type GivenTemplate = Template & Required<Pick<Template, 'given'>>;
type RunTemplateUse = Parameters<typeof runnableBody>[1];

/** What else the app has that a template's code can use. */
interface Surroundings {
  /** The run template of the Runnable that it stamps. */
  readonly runs?: RunTemplateUse;
  /** With this, the body is written with its kind's helper. */
  readonly tekton?: TektonWriter;
  /** The code for a param whose type other templates have too. */
  readonly shared?: (param: Entry) => Code | undefined;
}

const MOST_PATCHES = 2;

const objectOf = <Declarations>(entries: readonly Entry[]): Declarations => evaluate(map(entries)) as Declarations;

function bodyCode(template: GivenTemplate, params: readonly Entry[], { runs, tekton }: Surroundings): Code {
  const { template: body, ytt, lifecycle = 'mutable' } = template.given.spec;
  if (body === undefined) {
    if (ytt === undefined) throw new Untypable('It has no body.');
    return call('ytt', { kind: 'file', name: '.yml', text: ytt, isSecret: spellsOutSecret(ytt) });
  }
  const deploys = template.kind === 'ClusterDeploymentTemplate';
  const context = createContext(objectOf(inputEntries(inputsOf(template))), objectOf(params), deploys);
  const references = new References(context);
  if (tekton) {
    return bodyFunction(typedBody(body, lifecycle === 'mutable' ? 'name' : 'generateName', references, tekton));
  }
  if (lifecycle !== 'mutable') return bodyFunction(plainBody(body, 'generateName', references));
  return bodyFunction((runs && runnableBody(body, runs, references)) ?? plainBody(body, 'name', references));
}

export function templateDraft(template: GivenTemplate, declared: readonly Declared[], around: Surroundings): Draft {
  const { object, spec } = template.given;
  const {
    params: defaults = [],
    lifecycle,
    retentionPolicy,
    healthRule,
    template: _body,
    ytt: _ytt,
    ...outputs
  } = spec;
  if (template.kind === 'ClusterDeploymentTemplate' && Object.keys(outputs).length !== 1) {
    throw new Untypable('It has both or neither of observedCompletion and observedMatches.');
  }
  const isDead = (name: string): boolean =>
    defaults.some((param) => param.name === name) && !readsAny(template.reads, 'params', name);
  const params = declared.map((each) => ({
    ...paramEntry(each),
    comment: isDead(each.name) ? 'No effect: the body does not read it.' : undefined,
  }));
  const needs = needsOf(template);
  return {
    className: classNameOf(template.kind),
    mostPatches: around.tekton && MOST_PATCHES,
    props: {
      inputs: mapUnlessEmpty(inputEntries(inputsOf(template))),
      params: mapUnlessEmpty(params.map((entry) => ({ ...entry, value: around.shared?.(entry) ?? entry.value }))),
      needs: optionalCode(needs.length === 0 ? undefined : needs),
      lifecycle: optionalCode(lifecycle),
      retentionPolicy: optionalCode((lifecycle ?? 'mutable') === 'mutable' ? undefined : retentionPolicy),
      template: bodyCode(template, params, around),
      ...Object.fromEntries(Object.entries(outputs).map(([key, value]) => [key, optionalCode(value)])),
      healthRule: optionalCode(healthRule),
    },
    notes: defaults.flatMap(({ name }, index) =>
      isDead(name)
        ? noteOn(object, 'no-effect', `its body does not read param '${name}'.`, ['spec', 'params', index])
        : [],
    ),
  };
}

export function runTemplateDraft(
  { given }: GivenTemplate,
  declared: readonly Declared[],
  tekton?: TektonWriter,
): Draft {
  const { template: body = {}, outputs } = given.spec;
  if (body.spec === undefined) throw new Untypable('Its body has no spec.');
  const inputs = declared.map(paramEntry);
  const references = new References(runContext(objectOf(inputs)));
  return {
    className: 'RunTemplate',
    mostPatches: tekton && MOST_PATCHES,
    props: {
      inputs: mapUnlessEmpty(inputs),
      template: bodyFunction(
        tekton ? typedBody(body, 'generateName', references, tekton) : plainBody(body, 'generateName', references),
      ),
      outputs: optionalCode(outputs),
    },
  };
}
