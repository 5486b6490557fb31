// Causes that several controllers report, each in its own message.
import type { Cause } from './types';
import { PROGRAM_NAME } from '../remedies';

type More = Partial<Omit<Cause, 'state' | 'code' | 'summary'>>;

export const failed = (code: string, summary: string, more: More = {}): Cause => ({
  state: 'failed',
  code,
  summary,
  ...more,
});

export const working = (summary: string, more: More = {}): Cause => ({
  state: 'working',
  code: 'in-progress',
  summary,
  ...more,
});

/** Its files are not in Git. Whether they will come is for whatever writes them to say. */
export const NOT_PUBLISHED = 'not-published';

type Reading = readonly [RegExp, (match: string[], namespace: string) => Cause];

const READINGS: readonly Reading[] = [
  [
    /User "system:serviceaccount:([^:"]+):([^"]+)" cannot (\w+) resource "([^"]+)" in API group "([^"]*)"(?: in the namespace "([^"]+)")?/,
    ([, home, name, verb, plural, group, namespace = home]) => {
      const resource = group ? `${plural}.${group}` : plural;
      return failed(
        'permission-missing',
        `Account ${home}/${name} may not ${verb} ${resource} in namespace ${namespace}.`,
        {
          fix: `Bind a role that allows it. '${PROGRAM_NAME} doctor' lists all that the account lacks.`,
        },
      );
    },
  ],
  [
    /no matches for kind "([^"]+)" in version "([^"]+)"/,
    ([, kind, version]) =>
      failed('api-missing', `The cluster does not serve the kind ${kind} in ${version}.`, {
        fix: 'Install the controller that brings its CRD, or stamp a version that is served.',
      }),
  ],
  [
    /serviceaccounts? "([^"]+)" not found/i,
    ([, name], namespace) =>
      failed('account-missing', `There is no ServiceAccount '${name}' in namespace ${namespace}.`, {
        fix: `$ kubectl create serviceaccount ${name} -n ${namespace}`,
      }),
  ],
  [
    /\b(secret|configmap)s? "([^"]+)" not found/i,
    ([, word, name], namespace) => {
      const kind = /^s/i.test(word) ? 'Secret' : 'ConfigMap';
      return failed(`${kind.toLowerCase()}-missing`, `There is no ${kind} '${name}' in namespace ${namespace}.`, {
        fix: 'Create it there, or name one that exists.',
      });
    },
  ],
  [
    /couldn't find key (\S+)(?: in (\w+ \S+))?/,
    ([, key, holder = 'a Secret or ConfigMap']) =>
      failed('key-missing', `The key '${key}' is not in ${holder}.`, {
        fix: 'Add the key, or name one that is there.',
      }),
  ],
  [
    /\b(task|pipeline|stepaction)s\.tekton\.dev \\?"([^"\\]+)\\?" not found/,
    ([, word, name], namespace) => {
      const kind = { task: 'Task', pipeline: 'Pipeline' }[word] ?? 'StepAction';
      return failed('task-missing', `There is no ${kind} '${name}' in namespace ${namespace}.`, {
        fix: `Apply the ${kind}, then delete the run, because Tekton does not try it again.`,
      });
    },
  ],
  [
    /violates PodSecurity \\?"(\w+)/,
    ([, level], namespace) =>
      failed(
        'pod-security',
        `Namespace ${namespace} enforces the Pod Security level '${level}', which refuses the Pod.`,
        {
          fix: "Change the Pod's securityContext, or the namespace's level.",
        },
      ),
  ],
  [
    /failed calling webhook \\?"([^"\\]+)/,
    ([, name]) =>
      failed('webhook-down', `The admission webhook ${name} does not answer.`, { fix: "Check its controller's pods." }),
  ],
];

/** The cause that a message names, if it is one of the well-known ones. */
export function causeIn(message: string, namespace: string): Cause | undefined {
  for (const [pattern, read] of READINGS) {
    const match = pattern.exec(message);
    if (match) return { ...read(match, namespace), detail: message };
  }
  return undefined;
}
