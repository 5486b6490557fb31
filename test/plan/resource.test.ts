import { alone, carto, chain, fetch, from, pair, sink, step, succeeded, thing, workload } from './fixtures';
import { plan } from '../../src/plan';

const cart = (manifests: any[], assume = true) => plan(manifests, { assume }).owner('cart');
const observed = (status: object) => thing('fetch', {}, { status });

describe('outputs', () => {
  test('one that is still to be written becomes a stand-in that names its resource', () => {
    const owner = cart(pair());
    expect(owner.resource('sink').stamped?.spec).toEqual({ url: '«fetch.url»' });
    expect([owner.resource('fetch').assumed, owner.ready.status]).toEqual([true, 'True']);
  });

  test('without assuming, the plan waits, and what fails for lack of the output merely follows', () => {
    const owner = cart(pair(), false);
    expect([owner.state, owner.ready.status, owner.ready.reason]).toEqual(['waiting', 'Unknown', 'MissingValueAtPath']);
    expect(owner.resource('sink').problem).toMatchObject({ kind: 'tags', follows: 'fetch' });
  });

  test('a mistake of its own is not excused by a missing input', () => {
    const { problem } = cart(pair(fetch(), sink(['$(source.url)$', '$(sources.other.url)$'])), false).resource('sink');
    expect(problem).toMatchObject({ tags: [{ follows: 'fetch' }, { tag: { field: ['spec', 1] } }] });
    expect(problem?.follows).toBeUndefined();
  });

  test('a template that does not read its input is not gated by it', () => {
    expect(cart(pair(fetch(), sink({})), false).resource('sink').state).toBe('done');
  });

  test('an input from a later resource never arrives', () => {
    const consumer = sink('$(source.url)$');
    const owner = cart([
      fetch(),
      consumer,
      chain([step(consumer, { sources: from('fetch') }), step(fetch())]),
      workload(),
    ]);
    expect([owner.state, owner.resource('sink').problem?.follows]).toEqual(['failed', undefined]);
  });

  test('nobody will write a field of the spec, so it is not assumed', () => {
    expect(cart(alone(fetch({ urlPath: '.spec.nope' }))).resources[0].problem).toMatchObject({
      kind: 'output-missing',
      field: ['spec', 'urlPath'],
    });
  });

  test('an observed object gives its own', () => {
    const owner = cart([...pair(), observed({ url: 'u', revision: '5' })]);
    expect(owner.resource('sink').stamped?.spec).toEqual({ url: 'u' });
    expect((owner.status.resources as any)[0].outputs[1]).toEqual({
      name: 'revision',
      preview: '"5"\n',
      digest: 'sha256:11fd182657d58787e0e5b61c5da79195f8715fef7f957b9cdba2d8a581b2ca33',
    });
  });

  test('what an observed object lacks is not assumed', () => {
    expect(cart([...pair(), observed({ url: 'u' })]).ready.message).toBe(
      'waiting to read value [.status.revision] from object [things.example.com/fetch] in namespace [default]',
    );
  });

  test('a preview is cut at 1,024 bytes', () => {
    const { resources } = cart([...pair(), observed({ url: `a${'é'.repeat(600)}`, revision: '' })]).status as any;
    expect(resources[0].outputs[0].preview).toBe(`a${'é'.repeat(511)}\ufffd`);
  });

  test('fields inside a config can be reached', () => {
    const config = carto('ClusterConfigTemplate', 'config', {
      configPath: '.spec',
      template: thing('config', { a: { b: 1 } }),
    });
    const consumer = sink(['$(config.a.b)$', '$(configs.in.config.a)$']);
    const owner = cart([
      config,
      consumer,
      chain([step(config), step(consumer, { configs: from('config') })]),
      workload(),
    ]);
    expect(owner.resource('sink').stamped?.spec).toEqual([1, { b: 1 }]);
  });
});

describe('a template that is not in the input', () => {
  const free = carto('ClusterTemplate', 'free', { template: thing('free') });
  const manifests = [
    sink({}),
    free,
    chain([step(fetch()), step(sink({}), { sources: from('fetch') }), step(free)]),
    workload(),
  ];

  test('leaves itself and its consumers not evaluated', () => {
    const owner = cart(manifests);
    expect(owner.resources.map(({ state }) => state)).toEqual(['not-evaluated', 'not-evaluated', 'done']);
    expect([owner.state, owner.ready.reason]).toEqual(['not-evaluated', 'TemplatesNotFound']);
  });

  test('stops everything without assuming, as in the controller', () => {
    expect(cart(manifests, false).resources).toEqual([]);
  });
});

describe('health', () => {
  const field = (values: string[]) => ({
    matchFields: [{ key: 'status.phase', operator: 'In', values, messagePath: 'status.why' }],
  });
  const multiMatch = { healthy: field(['Done']), unhealthy: field(['Broken']) };
  const single = { singleConditionType: 'Succeeded' };

  test.each([
    [undefined, {}, 'Unknown', 'OutputNotAvailable', ''],
    [{ alwaysHealthy: {} }, {}, 'True', 'AlwaysHealthy', ''],
    [single, succeeded('False'), 'False', 'SucceededCondition', 'it is False'],
    [single, {}, 'Unknown', 'SucceededCondition', 'condition with type [Succeeded] not found on resource status'],
    [single, undefined, 'True', 'SucceededCondition', '«assumed»'],
    [
      { multiMatch },
      { phase: 'Broken', why: { a: [1] } },
      'False',
      'MatchedField',
      'field value: Broken, message: map[a:[1]]',
    ],
    [{ multiMatch }, { phase: 'Busy' }, 'Unknown', 'NoMatchesFulfilled', ''],
    [{ multiMatch }, undefined, 'True', 'MatchedField', '«assumed»'],
  ])('by %j, the status %j is %s', (healthRule, given, status, reason, message) => {
    const owner = cart([...alone(fetch({ healthRule })), ...(given ? [observed(given)] : [])]);
    expect(owner.resources[0].health).toEqual({ type: 'Healthy', status, reason, message });
  });

  test('Ready speaks for the last False condition', () => {
    expect(cart([...alone(fetch({ healthRule: single })), observed(succeeded('False'))]).ready.reason).toBe(
      'HealthyConditionRule',
    );
  });
});

describe('runs', () => {
  const template = fetch({
    lifecycle: 'tekton',
    retentionPolicy: { maxSuccessfulRuns: 1, maxFailedRuns: 1 },
    template: thing('', { input: 'new' }, { metadata: { generateName: 'run-' } }),
  });
  const run = (day: number, input: string, outcome: string, owner = 'cart') =>
    thing(
      '',
      { input, defaulted: true },
      {
        metadata: {
          name: `run-${day}`,
          generateName: 'run-',
          creationTimestamp: `2024-01-0${day}T00:00:00Z`,
          labels: { 'carto.run/workload-name': owner },
        },
        status: succeeded(outcome, { url: `url-${day}`, revision: 'r' }),
      },
    );

  test('outputs come from the newest healthy run, and health from the present one', () => {
    const runs = [
      run(2, 'old', 'True'),
      run(1, 'older', 'True'),
      run(3, 'new', 'False'),
      run(4, 'new', 'True', 'other'),
    ];
    const [resource] = cart([...alone(template), ...runs]).resources;
    expect(resource).toMatchObject({
      outputs: { url: 'url-2' },
      health: { status: 'False' },
      observed: runs[2],
      expired: [runs[1]],
    });
  });

  test('a run is known by its name alone, and after Tekton has rewritten its values', () => {
    const body = thing('', { timeout: '90m', flag: true }, { metadata: { generateName: 'run-' } });
    const given = thing('run-x7k2p', { timeout: '1h30m0s', flag: 'true' }, { status: succeeded('False') });
    const [resource] = cart([...alone(fetch({ lifecycle: 'tekton', template: body })), given]).resources;
    expect(resource).toMatchObject({ observed: given, state: 'waiting', health: { status: 'False' } });
  });

  test('a changed stamp starts a new run', () => {
    const manifests = [...alone(template), run(1, 'old', 'True')];
    expect(cart(manifests).resources[0]).toMatchObject({ observed: undefined, outputs: { url: '«fetch.url»' } });
    expect(cart(manifests, false).resources[0]).toMatchObject({ observed: undefined, outputs: { url: 'url-1' } });
  });
});

describe('a deployment', () => {
  const observedCompletion = {
    succeeded: { key: 'status.phase', value: 'Done' },
    failed: { key: 'status.phase', value: 'Broken' },
  };

  function deliver(rule: object, status?: object) {
    const deploy = carto('ClusterDeploymentTemplate', 'deploy', { template: thing('app', { want: 1 }), ...rule });
    const resources = [step(fetch()), step(deploy, { deployment: { resource: 'fetch' } })];
    return cart([
      fetch(),
      deploy,
      carto('ClusterDelivery', 'ship', { selector: { a: 'b' }, resources }),
      carto('Deliverable', 'cart', {}, { labels: { a: 'b' } }),
      ...(status ? [thing('app', {}, { metadata: { name: 'app', generation: 2 }, status })] : []),
    ]);
  }

  test.each([
    [{ observedCompletion }, undefined, 'Ready'],
    [{ observedCompletion }, { observedGeneration: 2, phase: 'Done' }, 'Ready'],
    [{ observedCompletion }, { observedGeneration: 1, phase: 'Broken' }, 'ConditionNotMet'],
    [{ observedCompletion }, { observedGeneration: 2, phase: 'Broken' }, 'FailedConditionMet'],
    [{ observedCompletion }, { observedGeneration: 2, phase: 'Busy' }, 'ConditionNotMet'],
    [{ observedCompletion }, { phase: 'Done' }, 'TemplateStampFailure'],
    [{ observedMatches: [{ input: 'spec.want', output: 'status.have' }] }, { have: 1 }, 'Ready'],
    [{ observedMatches: [{ input: 'spec.want', output: 'status.have' }] }, { have: 0 }, 'ConditionNotMet'],
  ])('by %j with the status %j gives %s', (rule, status, reason) => {
    const owner = deliver(rule, status);
    expect(owner.ready.reason).toBe(reason);
    expect(owner.resource('deploy').outputs?.url).toBe(reason === 'Ready' ? '«fetch.url»' : undefined);
  });
});
