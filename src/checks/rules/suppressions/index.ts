import { suppressionInvalid } from './suppression-invalid';
import { suppressionUnused } from './suppression-unused';

export const SUPPRESSION_RULES = [suppressionInvalid, suppressionUnused] as const;
