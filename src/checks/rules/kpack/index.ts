import { kpackAccount } from './kpack-account';
import { kpackBuilder } from './kpack-builder';
import { kpackImage } from './kpack-image';

export const KPACK_RULES = [kpackImage, kpackBuilder, kpackAccount] as const;
