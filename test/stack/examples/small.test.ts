import { lifeOf } from './life';
import { useStack } from '../harness/stack';

const stack = useStack();

lifeOf(stack, 'quickstart');
lifeOf(stack, 'pulumi');
