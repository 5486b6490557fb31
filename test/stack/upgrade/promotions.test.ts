import { upgradeOf } from './upgrade';
import { releasedCheckout } from '../../support/released';
import { useStack } from '../harness/stack';

const stack = useStack();
const checkout = releasedCheckout();

for (const name of ['promotion', 'branch-environments']) upgradeOf(stack, name, checkout);
