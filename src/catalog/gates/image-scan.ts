import type { Construct } from 'constructs';
import { ImageTemplate, fn, param, tekton, type ObjectProps } from '../../constructs';
import { imageFor, type TaskImageProps } from '../images';
import { ACCOUNT_PARAMS, accountOf } from '../owner';
import { CA_PARAMS, HOME, NOBODY, given, runOf, unprivileged } from '../runs';
import { script } from '../scripts';

const PARAMS = {
  ...ACCOUNT_PARAMS,
  ...CA_PARAMS,
  scan_fails_on: param
    .enum(['LOW', 'MEDIUM', 'HIGH', 'CRITICAL'], 'HIGH')
    .describe('The least severity that stops an image.'),
  scan_ignore_unfixed: param.boolean(true).describe('Whether a vulnerability that has no fix is let through.'),
  scan_ignore: param.list(param.string(), []).describe('The ids of vulnerabilities to let through.'),
  scan_database: param
    .string('')
    .describe("A copy of Trivy's database in a registry, to use in place of the public one."),
  scan_java_database: param.string('').describe('The same for the second database, which an image with a JAR needs.'),
  scan_timeout: param.string('15m').describe('How long the scan may take.'),
};

/** What {@link imageScan} makes. */
export type ImageScan = ImageTemplate<{ readonly image: 'image' }, typeof PARAMS>;

/** Scans an image for known vulnerabilities with Trivy, and outputs the newest image that passed. */
export function imageScan(
  scope: Construct,
  id: string,
  { images, ...props }: ObjectProps & TaskImageProps = {},
): ImageScan {
  const task = tekton.Task.inline({
    params: {
      image: param.string(),
      failsOn: param.string(),
      ignoreUnfixed: param.string(),
      ignored: param.string(),
      database: param.string(),
      javaDatabase: param.string(),
      ca: param.string(),
      timeout: param.string(),
    },
    steps: ({ params }) => [
      {
        name: 'scan',
        image: imageFor('trivy', images),
        env: {
          HOME,
          IMAGE: params.image,
          FAILS_ON: params.failsOn,
          IGNORE_UNFIXED: params.ignoreUnfixed,
          IGNORED: params.ignored,
          DATABASE: params.database,
          JAVA_DATABASE: params.javaDatabase,
          CA: params.ca,
          TIMEOUT: params.timeout,
        },
        securityContext: unprivileged(NOBODY),
        script: script('gates/scan.sh'),
      },
    ],
  });
  return new ImageTemplate(scope, id, {
    ...props,
    inputs: { image: 'image' },
    params: PARAMS,
    lifecycle: 'tekton',
    template: ({ workload, inputs, params }) =>
      tekton.taskRun({
        ...runOf(workload, 'scan', accountOf(workload, params), params.scan_timeout),
        task,
        params: {
          image: inputs.image,
          failsOn: params.scan_fails_on,
          ignoreUnfixed: fn.toJson(params.scan_ignore_unfixed),
          ignored: fn.join(params.scan_ignore, '\n'),
          database: params.scan_database,
          javaDatabase: params.scan_java_database,
          ca: fn.fallback(params.ca_cert_data, ''),
          timeout: params.scan_timeout,
        },
      }),
    imagePath: (run) => given(run, 'image'),
  });
}
