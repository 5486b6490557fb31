import { lifeOf } from './life';
import { useStack } from '../harness/stack';

lifeOf(useStack(), 'branch-environments');
