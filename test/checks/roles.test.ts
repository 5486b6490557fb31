import { check } from '../../src/checks';
import { located } from '../support/round-trip';

function said(apiGroups: string[], resources: string[]) {
  const rules = [{ apiGroups, resources, verbs: ['get'] }];
  const role = { apiVersion: 'rbac.authorization.k8s.io/v1', kind: 'ClusterRole', metadata: { name: 'a' }, rules };
  return check(located([role])).map(({ severity, rule, message }) => `${severity} ${rule} ${message}`);
}

test.each([
  ['apps', 'Deployment', "as in 'deployments'"],
  ['tekton.dev', 'TaskRuns', "as in 'taskruns'"],
  ['networking.k8s.io', 'Ingress', "as in 'ingresses'"],
  ['', 'secret', "Write 'secrets'"],
  ['', 'deployments', "the group 'apps'"],
  ['apps/v1', 'deployments', "Write 'apps'"],
  ['v1', 'pods', "Write ''"],
])("a rule for '%s' and '%s' grants nothing", (group, resource, fix) => {
  expect(said([group], [resource])).toEqual([expect.stringMatching(new RegExp(`^warning role-rule.*${fix}`, 's'))]);
});

test.each([
  [
    ['', 'apps'],
    ['pods', 'pods/log', '*/scale', 'deployments', 'endpoints'],
  ],
  [['*'], ['jobs']],
  [['serving.knative.dev'], ['services']],
  [['extensions'], ['deployments']],
  [[''], ['RESOURCE_NAME']],
])('a rule for %j and %j is left alone', (groups, resources) => expect(said(groups, resources)).toEqual([]));
