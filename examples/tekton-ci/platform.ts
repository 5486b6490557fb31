import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { param, tekton } from 'cdk8s-cartographer';

const image = 'docker.io/library/busybox:1.37';

/** Tekton with no Cartographer: finds the platforms to build for, builds each, and reports however that ends. */
export class Platform extends Chart {
  constructor(scope: Construct, id: string) {
    super(scope, id, { namespace: 'default' });

    const checksum = new tekton.StepAction(this, 'checksum', {
      params: { text: param.string() },
      results: ['sum'],
      run: ({ params, results }) => ({
        image,
        env: { TEXT: params.text },
        script: `printf %s "$TEXT" | sha256sum | head -c 12 > ${results.sum.path}`,
      }),
    });

    const discover = new tekton.Task(this, 'discover', {
      results: { architectures: param.list(param.string()) },
      steps: ({ results }) => [
        { name: 'list', image, script: `printf '["amd64","arm64"]' > ${results.architectures.path}` },
      ],
    });

    const build = new tekton.Task(this, 'build', {
      params: { version: param.string(), os: param.string(), arch: param.string(), suffix: param.string('') },
      results: ['file', 'sum'],
      steps: ({ params, results }) => {
        const file = `app-${params.version}-${params.os}-${params.arch}${params.suffix}`;
        const summed = tekton.actionStep('sum', checksum, { params: { text: file } });
        results.sum.from(summed.results.sum);
        return [
          { name: 'build', image, env: { FILE: file }, script: `printf %s "$FILE" > ${results.file.path}` },
          summed,
        ];
      },
    });

    const report = tekton.Task.inline({
      params: { words: param.list(param.string()) },
      results: ['line'],
      steps: ({ params, results }) => [
        { name: 'say', image, args: params.words, script: `printf %s "$*" > ${results.line.path}` },
      ],
    });

    const release = new tekton.Pipeline(this, 'release', {
      params: { version: param.string() },
      tasks: ({ params, status, run, runFinally }) => {
        const found = run('discover', discover);
        const built = run('build', build, {
          params: { version: params.version },
          matrix: {
            params: { os: ['linux', 'windows'], arch: found.results.architectures },
            include: [{ name: 'windows', params: { os: 'windows', suffix: '.exe' } }],
          },
        });
        const listed = run('list', report, { params: { words: built.results.file } });
        const summed = run('sums', report, { params: { words: built.results.sum } });
        const told = runFinally('report', report, { params: { words: [params.version, status] } });
        return {
          architectures: found.results.architectures,
          files: listed.results.line,
          sums: summed.results.line,
          outcome: told.results.line,
        };
      },
    });

    new tekton.PipelineRun(this, 'release-1', { pipeline: release, params: { version: '1.0' }, timeout: '30m' });
  }
}
