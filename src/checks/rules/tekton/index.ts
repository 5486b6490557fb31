import { tektonParam } from './tekton-param';
import { tektonPipeline } from './tekton-pipeline';
import { tektonResult } from './tekton-result';
import { tektonScript } from './tekton-script';
import { tektonStructure } from './tekton-structure';
import { tektonVariable } from './tekton-variable';
import { tektonWorkspace } from './tekton-workspace';

export const TEKTON_RULES = [
  tektonStructure,
  tektonPipeline,
  tektonParam,
  tektonWorkspace,
  tektonVariable,
  tektonResult,
  tektonScript,
] as const;
