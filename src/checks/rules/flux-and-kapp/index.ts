import { fluxSource } from './flux-source';
import { kappApp } from './kapp-app';
import { stampRewritten } from './stamp-rewritten';

export const FLUX_AND_KAPP_RULES = [fluxSource, kappApp, stampRewritten] as const;
