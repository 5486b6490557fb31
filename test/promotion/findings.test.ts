import { App, Chart } from 'cdk8s';
import { platform, REPOSITORY } from './platform';
import { Promotion, Workload } from 'cdk8s-cartographer';
import { basicChain, workloadType } from 'cdk8s-cartographer/catalog';
import { findingsOf } from 'cdk8s-cartographer/testing';

test('an environment or overlay whose list is thrown away gets a warning', () => {
  const { app } = platform((environments) => {
    const list = environments.add('dev');
    list.overlay('dev', { replicas: 5 });
    list.add('production');
    return list;
  });
  expect(findingsOf(app)).toMatchObject(
    ['dev', 'production'].map((name) => ({
      rule: 'value-dropped',
      severity: 'warning',
      file: expect.stringContaining('findings.test.ts'),
      message: expect.stringContaining(`environment '${name}' has no effect`),
    })),
  );
});

test('a variant that a condition passes over gets none', () => {
  const pick = (isLarge: boolean) =>
    platform((environments) => {
      const list = environments.add('dev');
      const large = list.overlay('dev', { replicas: 5 });
      return isLarge ? large : list;
    });
  expect(findingsOf(pick(false).app)).toEqual([]);
});

test("the account of an environment's pods is not taken for the chain's in a wrong namespace", () => {
  const app = new App();
  const chart = new Chart(app, 'platform', { namespace: 'shop' });
  const { fragment } = new Promotion(chart, 'live', {
    repository: REPOSITORY,
    namespaces: ['shop'],
    environments: (list) => list.add('production'),
  });
  const supplyChain = basicChain(chart, 'build', {
    registry: { server: 'registry.example.com', repository: 'apps' },
    resources: (chain) => chain.replace('publish', fragment, { inputs: { config: 'config' } }),
  });
  const source = { git: { url: 'https://git.example.com/cart.git' } };
  new Workload(chart, 'cart', { supplyChain, labels: workloadType('server'), source });
  expect(findingsOf(app)).toEqual([]);
});
