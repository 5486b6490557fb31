import { tektonFeature } from './tekton-feature';
import { tektonParam } from './tekton-param';
import { tektonPipeline } from './tekton-pipeline';
import { tektonResult } from './tekton-result';
import { tektonScript } from './tekton-script';
import { tektonSharing } from './tekton-sharing';
import { tektonStep } from './tekton-step';
import { tektonStructure } from './tekton-structure';
import { tektonTimeout } from './tekton-timeout';
import { tektonVariable } from './tekton-variable';
import { tektonWorkspace } from './tekton-workspace';

export const TEKTON_RULES = [
  tektonStructure,
  tektonPipeline,
  tektonParam,
  tektonWorkspace,
  tektonVariable,
  tektonFeature,
  tektonStep,
  tektonResult,
  tektonSharing,
  tektonTimeout,
  tektonScript,
] as const;
