// The Workloads that a promotion cannot serve. A template refuses them, so the synth and the cluster say the same.
import { fn, type Reference, type TemplateContext } from '../../constructs';
import { appOf, labelFor } from '../labels';
import { allTargets, isStampedByChain, type Environment, type Model } from '../model';
import { notAccepted, stampedMatch, stampedRef, whatIsAccepted } from '../refs';

export interface Refusal {
  readonly when: Reference<boolean>;
  readonly message: string;
}

type Workload = TemplateContext['workload'];

const goesTo = (environment: Environment, { metadata }: Workload): Reference<boolean> =>
  fn.isSet(metadata.labels[labelFor(environment)]);

function goesToSome(environments: readonly Environment[], workload: Workload, how: 'all' | 'any'): Reference<boolean> {
  const [first, ...rest] = environments.map((environment) => goesTo(environment, workload));
  return (how === 'all' ? fn.and : fn.or)(first, ...rest);
}

function environmentRefusals(environment: Environment, workload: Workload): Refusal[] {
  const { name, refs, after, waitFor } = environment;
  const ref = stampedRef(workload);
  const isCopy = fn.ne(workload.metadata.name, appOf(workload));
  const accepted = fn.when(isCopy, stampedMatch(refs?.copies, ref), refs ? stampedMatch(refs.main, ref) : true);
  const unless = (test: Reference<boolean>, message: string): Refusal => ({
    when: fn.and(goesTo(environment, workload), fn.not(test)),
    message,
  });
  const standing = fn.when(isCopy, 'a copy', 'the app itself');
  const refusal = unless(
    accepted,
    `${notAccepted(environment, `${ref}`)} as ${standing}. ${whatIsAccepted(environment)}`,
  );
  if (after.length === 0) return [refusal];
  const upstreams = after.map((upstream) => `'${upstream.name}'`).join(waitFor === 'all' ? ' and ' : ' or ');
  const unreachable = `Environment '${name}' waits for ${upstreams}, and this Workload does not go there.`;
  return [refusal, unless(goesToSome(after, workload, waitFor), unreachable)];
}

export function refusalsOf(model: Model, workload: Workload): Refusal[] {
  const { namespace } = workload.metadata;
  const outsider = {
    when: fn.not(fn.contains(model.namespaces, namespace)),
    message: `Promotion '${model.name}' has no accounts in namespace ${namespace}. Add that to its 'namespaces'.`,
  };
  const local = allTargets(model).some(isStampedByChain) ? [outsider] : [];
  if (!model.isSelective) return local;
  const labels = model.environments.filter(({ after }) => after.length === 0).map(labelFor);
  const nowhere = {
    when: fn.not(goesToSome(model.environments, workload, 'any')),
    message: `This Workload goes to no environment. Make it with Promotion.branches, or label it ${labels.join(' or ')}.`,
  };
  return [...local, nowhere, ...model.environments.flatMap((each) => environmentRefusals(each, workload))];
}
