import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import { ApiObject, App, Chart } from 'cdk8s';
import { CartographerResources } from 'cdk8s-cartographer/pulumi';

const config = new pulumi.Config();
const account = {
  apiVersion: 'v1',
  kind: 'ServiceAccount',
  metadata: { name: 'default', namespace: 'default' },
  secrets: [{ name: config.require('secret') }],
} as const;

if (config.getBoolean('asReleased')) {
  // The state that earlier releases have left.
  const parent = new pulumi.ComponentResource('cdk8s-cartographer:index:CartographerResources', 'platform');
  new k8s.core.v1.ServiceAccount(
    'platform/ServiceAccount/default/default',
    { ...account, secrets: [...account.secrets] },
    { parent },
  );
} else {
  const chart = new Chart(new App(), 'platform');
  new ApiObject(chart, 'account', account);
  new CartographerResources('platform', { from: chart });
}
