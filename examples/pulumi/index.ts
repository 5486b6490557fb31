// The entry for `pulumi up`.
import * as pulumi from '@pulumi/pulumi';
import { platform } from './platform';
import { CartographerResources } from 'cdk8s-cartographer/pulumi';

const config = new pulumi.Config();

// Any Output will do here, such as the URL of a registry that this stack creates.
const registry = pulumi.interpolate`${config.get('registry') ?? 'registry.example.com'}/shop`;
const repository = config.getSecret('repository') ?? 'https://git.example.com/shop/cart.git';

new CartographerResources('platform', {
  from: platform({ registry, repository }),
  waitForReady: config.getBoolean('waitForReady'),
});
