import type { Construct } from 'constructs';
import { REGISTRY_PARAMS, repositoryOf } from './repository';
import {
  ImageTemplate,
  fn,
  param,
  tekton,
  text,
  type ObjectProps,
  type Reference,
  type TemplateContext,
} from '../../constructs';
import { called } from '../../constructs/references/fn';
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
  docker_build_context: param.string('.').describe("The folder to build, from the Workload's subPath."),
  docker_build_target: param.string('').describe('The stage to build, if not the last.'),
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

type Context = TemplateContext<{ readonly source: 'source' }, typeof PARAMS>;

function buildArguments({ spec }: Context['workload']): Reference<readonly string[]> {
  const options = fn.map(spec.build.env, ({ name, value, valueFrom }) =>
    fn.when(
      fn.isSet(valueFrom),
      fn.fail(text`A build argument stays in the image's history, so ${name} in build.env needs a plain value.`),
      verbatim(text`--opt=build-arg:${name}=${value}`),
    ),
  );
  return called('build_args', options);
}

/** Builds the source's Dockerfile with rootless BuildKit. The Workload's `build.env` gives the build arguments. */
export function dockerfileImage(
  scope: Construct,
  id: string,
  { images, ...props }: ObjectProps & TaskImageProps = {},
): DockerfileImage {
  const download = downloadStep('$(params.url)', USER, images);
  const build = { name: 'build', image: imageFor('buildkit', images) };
  const buildScript = script('image/build.sh');
  return new ImageTemplate(scope, id, {
    ...props,
    inputs: { source: 'source' },
    params: PARAMS,
    lifecycle: 'tekton',
    template: ({ workload, inputs, params }) =>
      tekton.taskRun({
        ...runOf(workload, 'build', accountOf(workload, params), params.build_timeout),
        task: tekton.Task.inline({
          // `trace` finds the commit of a build in its params.
          params: { url: param.string(), options: param.list(param.string()) },
          implicitTypes: true,
          results: ['image'],
          stepTemplate: { env: { HOME } },
          steps: ({ params: { options }, results }) => [
            download,
            {
              ...build,
              env: {
                BUILDKITD_FLAGS: '--oci-worker-no-process-sandbox',
                BUILDCTL_CONNECT_RETRIES_MAX: '60',
                SOURCE: SOURCE_FOLDER,
                SUB_PATH: `${verbatim(subPathOf(workload))}`,
                DOCKERFILE: `${verbatim(params.dockerfile)}`,
                CONTEXT: `${verbatim(params.docker_build_context)}`,
                TARGET: `${params.docker_build_target}`,
                REPOSITORY: `${repositoryOf(workload, params)}`,
                RUN: '$(context.taskRun.name)',
                CA: `${fn.fallback(params.ca_cert_data, '')}`,
                RESULT: results.image.path,
              },
              args: [...options],
              securityContext: ROOTLESS,
              script: buildScript,
            },
          ],
        }),
        params: { url: inputs.source.url, options: buildArguments(workload) },
      }),
    imagePath: (run) => tekton.result(run, 'image'),
  });
}
