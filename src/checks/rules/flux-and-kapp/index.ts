import { fluxSource } from './flux-source';
import { kappApp } from './kapp-app';

export const FLUX_AND_KAPP_RULES = [fluxSource, kappApp] as const;
