import { createHash } from 'node:crypto';
import { useStack } from './harness/stack';
import { Platform } from '../../examples/tekton-ci/platform';
import { check } from '../../src/checks';
import { conditionOf } from '../cluster/harness/client';
import { located } from '../support/round-trip';

const stack = useStack();

const runOf = (kind: string, name: string, spec?: any) => ({
  apiVersion: 'tekton.dev/v1',
  kind,
  metadata: { name, namespace: 'default' },
  spec,
});

async function ended(run: ReturnType<typeof runOf>) {
  const object = await stack.until(`${run.metadata.name} to end`, async () => {
    const live = await stack.client.get(run);
    return live?.status?.completionTime && live;
  });
  const results = Object.fromEntries((object.status.results ?? []).map(({ name, value }: any) => [name, value]));
  return { ...conditionOf(object, 'Succeeded'), results };
}

test('the example with a matrix, a StepAction, an array result and a finally task runs to its end', async () => {
  await stack.apply(stack.synthesize((app) => new Platform(app, 'platform')));
  const outcome = await ended(runOf('PipelineRun', 'release-1'));
  expect(outcome).toMatchObject({
    status: 'True',
    results: { architectures: ['amd64', 'arm64'], outcome: '1.0 Succeeded' },
  });
  const files = ['linux-amd64', 'linux-arm64', 'windows-amd64.exe', 'windows-arm64.exe'].map((end) => `app-1.0-${end}`);
  const sums = files.map((file) => createHash('sha256').update(file).digest('hex').slice(0, 12));
  expect(outcome.results.files.split(' ').sort()).toEqual(files);
  expect(outcome.results.sums.split(' ').sort()).toEqual(sums.sort());
});

describe('what a rule foretells happens', () => {
  const step = (script: string, name = 'only') => ({ name, image: 'busybox', script });
  const task = (script: string, more = {}) => ({ results: [{ name: 'said' }], steps: [step(script)], ...more });
  const SAY = '> $(results.said.path)';
  const onCode = (name: string, script: string, runAfter?: string[]) => ({
    name,
    runAfter,
    workspaces: [{ name: 'code' }],
    taskSpec: task(script, { workspaces: [{ name: 'code' }] }),
  });
  const claim = (name: string) => ({ name, persistentVolumeClaim: { claimName: name } });

  const CASES: [rule: string, run: ReturnType<typeof runOf>, outcome: object][] = [
    [
      'tekton-sharing',
      runOf('PipelineRun', 'empty-dir', {
        workspaces: [{ name: 'code', emptyDir: {} }],
        pipelineSpec: {
          workspaces: [{ name: 'code' }],
          tasks: [onCode('write', 'touch /workspace/code/a'), onCode('read', 'cat /workspace/code/a', ['write'])],
        },
      }),
      { status: 'False', message: expect.stringContaining('2 (Failed: 1') },
    ],
    [
      'tekton-sharing',
      runOf('TaskRun', 'two-claims', {
        workspaces: [claim('a'), claim('b')],
        taskSpec: task('true', { workspaces: [{ name: 'a' }, { name: 'b' }] }),
      }),
      { status: 'False', message: expect.stringContaining('more than one PersistentVolumeClaim') },
    ],
    ['tekton-step', runOf('TaskRun', 'late-shebang', { taskSpec: task('\n#!/bin/sh\ntrue') }), { status: 'False' }],
    [
      'tekton-result',
      runOf('PipelineRun', 'never-written', {
        pipelineSpec: {
          tasks: [
            { name: 'one', taskSpec: task('true') },
            { name: 'two', params: [{ name: 'a', value: '$(tasks.one.results.said)' }], taskSpec: task('true') },
          ],
        },
      }),
      { message: expect.stringMatching(/said|Skipped: 1/) },
    ],
    [
      'tekton-result',
      runOf('TaskRun', 'large-result', {
        taskSpec: task('', {
          steps: [step(`yes | head -c 3000 | tr '\\n' a ${SAY}`), step('true', 'b'), step('true', 'c')],
        }),
      }),
      { results: expect.not.objectContaining({ said: expect.anything() }) },
    ],
    [
      'tekton-timeout',
      runOf('PipelineRun', 'outlasted', {
        timeouts: { pipeline: '5s' },
        pipelineSpec: { tasks: [{ name: 'one', timeout: '1h', taskSpec: task('sleep 500') }] },
      }),
      { reason: 'PipelineRunTimeout' },
    ],
    [
      'tekton-param',
      runOf('PipelineRun', 'overridden', {
        pipelineSpec: {
          params: [{ name: 'a', default: 'outer' }],
          results: [{ name: 'said', value: '$(tasks.one.results.said)' }],
          tasks: [
            { name: 'one', taskSpec: task(`printf $(params.a) ${SAY}`, { params: [{ name: 'a', default: 'inner' }] }) },
          ],
        },
      }),
      { results: { said: 'outer' } },
    ],
  ];

  beforeAll(() => stack.client.apply(...CASES.map(([, run]) => run)));

  test.each(CASES.map(([rule, run, outcome]) => ({ rule, run, outcome })))(
    '$rule: $run.metadata.name',
    async ({ rule, run, outcome }) => {
      expect(check(located([run])).map((finding) => finding.rule)).toEqual([rule]);
      expect(await ended(run)).toMatchObject(outcome);
    },
  );
});
