export { Task, type Step, type StepSettings, type TaskDefinition, type TaskVariables } from './task';
export { Pipeline, type PipelineDefinition, type PipelineScope, type PipelineTask } from './pipeline';
export { pipelineRun, result, taskRun, type RunSettings, type RunStatus, type WorkspaceVolume } from './runs';
export type { TektonContract } from './contract';
