// What can be wrong with one environment, whatever the others are.
import { Chart } from 'cdk8s';
import { VERIFICATION_PARAMS } from './environments';
import { missingSetting, ungivenParam } from './messages';
import type { AcceptedRefs, EnvironmentTarget, ErasedEnvironmentProps, GitOpsRepository } from './settings';
import { checkName, checkOneOf, checkRepository, isRefName, secondsOf } from './values';
import { refuse } from '../../constructs/core/authoring-error';
import { refuseMisspeltProps } from '../../constructs/core/misspelt-props';

const TARGET_PROPS = ['namespace', 'cluster'];
const PROPS = [
  ...TARGET_PROPS,
  ...['after', 'waitFor', 'verify', 'soak', 'protect', 'targets', 'refs'],
  ...['layout', 'repository', 'folder', 'strategy', 'pullRequest', 'webhook'],
];

const PLAIN_PATH = /^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/;

function checkTarget({ namespace, cluster }: EnvironmentTarget): void {
  if (namespace !== undefined) checkName('a namespace', namespace);
  if (cluster !== undefined && !Chart.isChart(cluster)) {
    refuse("'cluster' must be a chart.", "Make one for that cluster, as in new Chart(app, 'europe').");
  }
}

function checkStrategy(props: ErasedEnvironmentProps, shared: GitOpsRepository): void {
  const { strategy = 'commit', webhook, pullRequest } = props;
  checkOneOf('strategy', strategy, ['commit', 'pull-request', 'webhook']);
  const lacking = (['host', 'secret'] as const).find((key) => !(props.repository?.[key] ?? shared[key]));
  if (strategy === 'pull-request' && lacking) {
    refuse(
      missingSetting(strategy, `repository.${lacking}`),
      "Give it in the promotion's repository, or in this one's.",
    );
  }
  if (strategy === 'webhook' && !webhook?.secret) {
    refuse(
      missingSetting(strategy, 'webhook'),
      "Add webhook: { secret: 'NAME' }, for a Secret that holds the address.",
    );
  }
  const settings = { 'pull-request': pullRequest, webhook };
  const stray = Object.entries(settings).find(([owner, given]) => given !== undefined && owner !== strategy)?.[0];
  if (stray) {
    refuse(
      `The environment has settings for the strategy '${stray}', but its strategy is '${strategy}'.`,
      `Add strategy: '${stray}', or remove them.`,
    );
  }
}

function checkVerification({ kind, params, workspaces }: NonNullable<ErasedEnvironmentProps['verify']>): void {
  if (kind !== 'Task') refuse("'verify' must be a Tekton Task.", 'Make one with tekton.Task.inline or fromName.');
  const given: readonly string[] = VERIFICATION_PARAMS;
  for (const [name, { presence }] of Object.entries(params)) {
    if (presence === 'required' && !given.includes(name)) {
      refuse(ungivenParam(name), `Give it a default, or use one of: ${given.join(', ')}.`);
    }
  }
  const workspace = Object.keys(workspaces).find((name) => !workspaces[name].optional);
  if (workspace) {
    refuse(
      `A verification is not given the workspace '${workspace}'.`,
      "Make it optional, or use the Task's 'volumes'.",
    );
  }
}

export function checkEnvironment(name: string, props: ErasedEnvironmentProps, shared: GitOpsRepository): void {
  const { after = [], waitFor, layout, folder, soak, repository, verify, targets, refs } = props;
  refuseMisspeltProps(props, PROPS);
  checkName('an environment', name);
  if (!Array.isArray(after)) refuse("'after' must be a list.", `Write it as after: ['${after}'].`);
  checkOneOf('waitFor', waitFor, ['all', 'any']);
  checkOneOf('layout', layout, ['folder', 'branch', 'repository']);
  if (folder !== undefined && !PLAIN_PATH.test(folder)) {
    refuse(`The folder '${folder}' is not a plain path inside a repository.`, "Write it like 'config/dev'.");
  }
  if (soak !== undefined) secondsOf(soak);
  if (repository) checkRepository(repository, []);
  if (verify) checkVerification(verify);
  if (refs) checkRefs(refs);
  checkStrategy(props, shared);
  checkTarget(props);
  if (targets && Object.keys(targets).length === 0) {
    refuse(`Environment '${name}' has no target, so nothing would be deployed.`, "Add one, or leave 'targets' out.");
  }
  for (const [target, settings] of Object.entries(targets ?? {})) {
    checkName('a target', target);
    refuseMisspeltProps(settings, TARGET_PROPS);
    checkTarget(settings);
  }
}

function checkRefs(refs: AcceptedRefs): void {
  refuseMisspeltProps(refs, ['main', 'copies', 'maxCopies']);
  const { main = [], copies = [], maxCopies = 1 } = refs;
  if (!Array.isArray(main) || !Array.isArray(copies) || main.length + copies.length === 0) {
    refuse("'refs' needs a list of patterns as 'main' or 'copies'.", "Write it like refs: { main: ['develop'] }.");
  }
  for (const pattern of [...main, ...copies]) {
    if (isRefName(String(pattern).replace('*', 'x'))) continue;
    refuse(`'${pattern}' is not a pattern for refs.`, `Write a branch or refs/tags/TAG, with at most one * in it.`);
  }
  if (!Number.isInteger(maxCopies) || maxCopies < 1) {
    refuse(`'maxCopies' cannot be ${maxCopies}.`, 'Give a whole number above zero.');
  }
}
