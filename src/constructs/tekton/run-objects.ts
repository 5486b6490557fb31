// Runs that are applied as they are, with no Cartographer.
import type { Construct } from 'constructs';
import { TEKTON_API_VERSION, type TektonContract } from './contract';
import { type PipelineRunProps, pipelineRunSpec, RUN_PROPS, type TaskRunProps, taskRunSpec } from './runs';
import type { JsonObject } from '../../manifests/json';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';

/** What a run takes when it is an object of its own. */
export interface RunObjectProps extends NamespacedObjectProps {
  /**
   * The start of a name that the API server completes, so that each `kubectl create` starts a new run.
   * @default - it has a `name`, and runs once
   */
  readonly generateName?: string;
}

/** What the TaskRun and PipelineRun constructs share. */
export abstract class RunObject extends ManifestObject {
  private readonly naming: Pick<RunObjectProps, 'name' | 'generateName'>;

  protected constructor(
    scope: Construct,
    id: string,
    kind: keyof typeof RUN_PROPS,
    props: RunObjectProps,
    spec: object,
  ) {
    super(
      scope,
      id,
      { apiVersion: TEKTON_API_VERSION, kind, scope: 'namespace', props: ['generateName', ...RUN_PROPS[kind]] },
      props,
    );
    this.naming = props.generateName === undefined ? {} : { name: props.name, generateName: props.generateName };
    this.define(spec);
  }

  /** @internal */
  protected override content({ name, ...metadata }: JsonObject): object {
    return super.content({ name, ...this.naming, ...metadata });
  }
}

/** A Tekton TaskRun. For a template's body, use `tekton.taskRun`. */
export class TaskRun<T extends TektonContract<'Task'>, Params = {}, Bound = {}> extends RunObject {
  constructor(scope: Construct, id: string, props: RunObjectProps & TaskRunProps<T, Params, Bound>) {
    super(scope, id, 'TaskRun', props, taskRunSpec(props));
  }
}

/** A Tekton PipelineRun. For a template's body, use `tekton.pipelineRun`. */
export class PipelineRun<T extends TektonContract<'Pipeline'>, Params = {}, Bound = {}> extends RunObject {
  constructor(scope: Construct, id: string, props: RunObjectProps & PipelineRunProps<T, Params, Bound>) {
    super(scope, id, 'PipelineRun', props, pipelineRunSpec(props));
  }
}
