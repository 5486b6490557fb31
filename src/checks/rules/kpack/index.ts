import { kpackImage } from './kpack-image';

export const KPACK_RULES = [kpackImage] as const;
