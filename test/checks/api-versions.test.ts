import { App, Chart } from 'cdk8s';
import { ConfigTemplate, SupplyChain, Workload, core, fn } from 'cdk8s-cartographer';
import { findingsOf } from 'cdk8s-cartographer/testing';

function saidOfText(apiVersion: string, kind: string) {
  const app = new App();
  const chart = new Chart(app, 'platform');
  const config = new ConfigTemplate(chart, 'config', {
    template: ({
      workload: {
        metadata: { name },
      },
    }) =>
      core.configMap({ metadata: { name }, data: { 'a.yaml': fn.toYaml({ apiVersion, kind, metadata: { name } }) } }),
    configPath: '.data',
  });
  const supplyChain = new SupplyChain(chart, 'web', {
    selector: { matchLabels: { type: 'web' } },
    resources: (chain) => chain.add('config', config),
  });
  for (const name of ['cart', 'till']) new Workload(chart, name, { supplyChain });
  return findingsOf(app).map(({ severity, rule, message }) => `${severity} ${rule} ${message}`);
}

test.each([
  ['batch/v1beta1', 'CronJob', 'batch/v1'],
  ['autoscaling/v2beta2', 'HorizontalPodAutoscaler', 'autoscaling/v2'],
  ['networking.k8s.io/v1beta1', 'Ingress', 'networking.k8s.io/v1'],
  ['v1', 'Deployment', 'apps/v1'],
  ['apps/v1', 'Deploymnet', 'Deployment'],
])('a %s %s that is written as text gets one warning', (apiVersion, kind, meant) => {
  expect(saidOfText(apiVersion, kind)).toEqual([
    expect.stringMatching(new RegExp(`^warning unknown-kind.*Did you mean '${meant}'`, 's')),
  ]);
});

test.each([
  ['kustomize.config.k8s.io/v1beta1', 'Kustomization'],
  ['kapp.k14s.io/v1alpha1', 'Config'],
  ['autoscaling/v1', 'Scale'],
  ['mq.example.com/v1', 'Queue'],
])('a %s %s that is written as text gets none', (apiVersion, kind) => expect(saidOfText(apiVersion, kind)).toEqual([]));
