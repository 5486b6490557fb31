import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import { platform } from '../../examples/pulumi/platform';
import { CartographerResources } from 'cdk8s-cartographer/pulumi';

const config = new pulumi.Config();

// A resource has no id until it is created, so a first preview cannot know it.
const { id } = new k8s.core.v1.ConfigMap('registry');

new CartographerResources('platform', {
  from: platform({
    registry: pulumi.interpolate`registry.example.com/${id}`,
    repository: config.get('repository') ?? 'https://git.example.com/shop/cart.git',
  }),
  waitForReady: true,
  timeoutSeconds: config.requireNumber('timeoutSeconds'),
});
