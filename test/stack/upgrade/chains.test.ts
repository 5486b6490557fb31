import { upgradeOf } from './upgrade';
import { releasedCheckout } from '../../support/released';
import { useStack } from '../harness/stack';

const stack = useStack();
const checkout = releasedCheckout();

for (const name of ['quickstart', 'source-to-url', 'monorepo']) upgradeOf(stack, name, checkout);
