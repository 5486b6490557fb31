import { runnableInput } from './runnable-input';
import { runnableOutput } from './runnable-output';
import { runnableSelector } from './runnable-selector';

export const RUNNABLE_RULES = [runnableInput, runnableOutput, runnableSelector] as const;
