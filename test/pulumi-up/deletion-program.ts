// Deploys to the namespace `default`, which outlives the stack, so that whatever is left behind shows.
import * as pulumi from '@pulumi/pulumi';
import { ApiObject, App, Chart } from 'cdk8s';
import { BlueprintRole, CleanupRole, Deliverable, DeveloperNamespace } from 'cdk8s-cartographer';
import { FluxArtifactAccess, fluxDelivery, kappDelivery } from 'cdk8s-cartographer/catalog';
import { CartographerResources } from 'cdk8s-cartographer/pulumi';

const config = new pulumi.Config();
const app = new App();
const chart = new Chart(app, 'platform', { namespace: 'default' });

const deliveries = {
  kapp: kappDelivery(chart, 'kapp', { selector: { matchLabels: { with: 'kapp' } } }),
  flux: fluxDelivery(chart, 'flux', { selector: { matchLabels: { with: 'flux' } } }),
};
for (const name of config.require('owners').split(',')) {
  const source = { git: { url: 'https://git.example.com/shop/gitops.git', ref: { branch: 'main' } }, subPath: name };
  const delivery: any = name.startsWith('kapp') ? deliveries.kapp : deliveries.flux;
  new Deliverable(chart, `owner-${name}`, { name, delivery, source });
}
const account = new ApiObject(chart, 'account', {
  apiVersion: 'v1',
  kind: 'ServiceAccount',
  metadata: { name: 'cartographer' },
});
new BlueprintRole(chart, 'deploys', { blueprints: Object.values(deliveries), accounts: [account] });
new FluxArtifactAccess(chart, 'allow-artifacts', { namespaces: ['kapp-controller'] });
new DeveloperNamespace(chart, 'idle', { blueprints: [], registrySecret: 'registry' });
const manages = config.getBoolean('coversJobs') ? [{ apiVersion: 'batch/v1', kind: 'Job' }] : [];
new CleanupRole(chart, 'cleanup', { manages });

new CartographerResources('platform', { from: app, waitForReady: true, timeoutSeconds: 180 });
