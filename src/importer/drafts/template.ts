import { bodyFunction, plainBody } from './body';
import { inputEntries, paramEntry } from './declarations';
import { type Draft, Untypable } from './draft';
import { References } from './references';
import { runnableBody } from './runnable-body';
import { spellsOutSecret } from './secrets';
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

/** `ClusterSourceTemplate` is `SourceTemplate`. */
export const classNameOf = (kind: string): string => kind.replace(/^Cluster/, '');

const objectOf = (entries: readonly Entry[]): never => evaluate(map(entries)) as never;

function bodyCode(template: GivenTemplate, params: readonly Entry[], runs: RunTemplateUse | undefined): Code {
  const { template: body, ytt, lifecycle = 'mutable' } = template.given.spec;
  if (body === undefined) {
    if (ytt === undefined) throw new Untypable('It has no body.');
    return call('ytt', { kind: 'file', name: '.yml', text: ytt, isSecret: spellsOutSecret(ytt) });
  }
  const deploys = template.kind === 'ClusterDeploymentTemplate';
  const context = createContext(objectOf(inputEntries(inputsOf(template))), objectOf(params), deploys);
  const references = new References(context);
  if (lifecycle !== 'mutable') return bodyFunction(plainBody(body, 'generateName', references));
  return bodyFunction((runs && runnableBody(body, runs, references)) ?? plainBody(body, 'name', references));
}

/** `runs` is the run template of the Runnable that it stamps. */
export function templateDraft(template: GivenTemplate, declared: readonly Declared[], runs?: RunTemplateUse): Draft {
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
    props: {
      inputs: mapUnlessEmpty(inputEntries(inputsOf(template))),
      params: mapUnlessEmpty(params),
      needs: optionalCode(needs.length === 0 ? undefined : needs),
      lifecycle: optionalCode(lifecycle),
      retentionPolicy: optionalCode((lifecycle ?? 'mutable') === 'mutable' ? undefined : retentionPolicy),
      template: bodyCode(template, params, runs),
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

export function runTemplateDraft({ given }: GivenTemplate, declared: readonly Declared[]): Draft {
  const { template: body = {}, outputs } = given.spec;
  if (body.spec === undefined) throw new Untypable('Its body has no spec.');
  const inputs = declared.map(paramEntry);
  return {
    className: 'RunTemplate',
    props: {
      inputs: mapUnlessEmpty(inputs),
      template: bodyFunction(plainBody(body, 'generateName', new References(runContext(objectOf(inputs))))),
      outputs: optionalCode(outputs),
    },
  };
}
