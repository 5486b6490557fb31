import type { Construct } from 'constructs';
import { REGISTRY_PARAMS, repositoryOf } from './repository';
import { ImageTemplate, fn, param, tekton, text, type ObjectProps } from '../../constructs';
import { imageFor, type TaskImageProps } from '../images';
import { ACCOUNT_PARAMS, accountOf } from '../owner';
import { CA_PARAMS, HOME, runOf, subPathOf, verbatim } from '../runs';
import { script } from '../scripts';
import { SOURCE_FOLDER, downloadStep } from '../source/download-step';

const PARAMS = {
  ...ACCOUNT_PARAMS,
  ...REGISTRY_PARAMS,
  ...CA_PARAMS,
  dockerfile: param.string('Dockerfile').describe("The Dockerfile, from the Workload's subPath."),
  docker_build_context: param.string('.').describe("The folder that the build sees, from the Workload's subPath."),
  docker_build_target: param.string('').describe('The stage to build. The last one, if this is empty.'),
  build_timeout: param.string('1h').describe('How long a Dockerfile build may take.'),
};

/** What {@link dockerfileImage} makes. */
export type DockerfileImage = ImageTemplate<{ readonly source: 'source' }, typeof PARAMS>;

/** The only user for which BuildKit's rootless image has subordinate ids. */
const USER = 1000;

/** BuildKit makes a user namespace, which the default profiles forbid, and maps it with a setuid program. */
const ROOTLESS: tekton.Step['securityContext'] = {
  runAsUser: USER,
  runAsGroup: USER,
  runAsNonRoot: true,
  seccompProfile: { type: 'Unconfined' },
  appArmorProfile: { type: 'Unconfined' },
};

const TASK_PARAMS = {
  url: param.string(),
  subPath: param.string(),
  dockerfile: param.string(),
  context: param.string(),
  target: param.string(),
  repository: param.string(),
  ca: param.string(),
  options: param.list(param.string()),
};

/** Builds the source's Dockerfile with rootless BuildKit. The Workload's `build.env` gives the build arguments. */
export function dockerfileImage(
  scope: Construct,
  id: string,
  { images, ...props }: ObjectProps & TaskImageProps = {},
): DockerfileImage {
  const task = tekton.Task.inline({
    params: TASK_PARAMS,
    results: ['image'],
    stepTemplate: { env: { HOME } },
    steps: ({ params, results }) => [
      downloadStep(params.url, USER, images),
      {
        name: 'build',
        image: imageFor('buildkit', images),
        env: {
          BUILDKITD_FLAGS: '--oci-worker-no-process-sandbox',
          BUILDCTL_CONNECT_RETRIES_MAX: '60',
          SOURCE: SOURCE_FOLDER,
          SUB_PATH: params.subPath,
          DOCKERFILE: params.dockerfile,
          CONTEXT: params.context,
          TARGET: params.target,
          REPOSITORY: params.repository,
          RUN: '$(context.taskRun.name)',
          CA: params.ca,
          RESULT: results.image.path,
        },
        args: [...params.options],
        securityContext: ROOTLESS,
        script: script('image/build.sh'),
      },
    ],
  });
  return new ImageTemplate(scope, id, {
    ...props,
    inputs: { source: 'source' },
    params: PARAMS,
    lifecycle: 'tekton',
    template: ({ workload, inputs, params }) =>
      tekton.taskRun({
        ...runOf(workload, 'build', accountOf(workload, params), params.build_timeout),
        task,
        params: {
          url: inputs.source.url,
          subPath: verbatim(subPathOf(workload)),
          dockerfile: verbatim(params.dockerfile),
          context: verbatim(params.docker_build_context),
          target: params.docker_build_target,
          repository: repositoryOf(workload, params),
          ca: fn.fallback(params.ca_cert_data, ''),
          options: fn.map(workload.spec.build.env, ({ name, value, valueFrom }) =>
            fn.when(
              fn.isSet(valueFrom),
              fn.fail(
                text`A build argument stays in the image's history, so ${name} in build.env needs a plain value.`,
              ),
              verbatim(text`--opt=build-arg:${name}=${value}`),
            ),
          ),
        },
      }),
    imagePath: (run) => tekton.result(run, 'image'),
  });
}
