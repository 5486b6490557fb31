import { App, Chart, Testing } from 'cdk8s';
import { ALL_FLAG_ARGUMENTS } from './examples';
import { Dice } from '../../support/dice';
import { verdictsOf } from '../../support/mutations';
import { programPath } from '../../support/programs';
import { param, tekton } from 'cdk8s-cartographer';

const JUDGE = programPath('tekton-judge');
const COUNT = 700;

/** Uses the API as its types allow, now and then with a name or a value that Tekton would refuse. */
function define(dice: Dice, chart: Chart) {
  const rarely = <T>(usual: T, ...odd: T[]) => (dice.chance(0.012) ? dice.pick(odd) : usual);
  const named = <T>(prefix: string, most: number, make: () => T) =>
    Object.fromEntries(
      dice.times(0, most, (index) => [rarely(`${prefix}${index}`, 'a b', 'a.b', '1st', 'Url', 'url'), make()]),
    );
  const [text, list, object] = [param.string(), param.list(param.string()), param.object({ key: param.string() })];
  const declared = () =>
    dice.pick<any>([text, text, param.string('a'), list, param.list(text, []), object, param.enum(['a', 'b'], 'a')]);
  const results = () => named('r', 2, () => dice.pick<any>([text, text, list, object]));
  const isList = (variable: any) => typeof variable === 'object' && Symbol.iterator in variable;

  /** Values of each type, from the variables that are in reach. */
  const valuesFrom = (pool: any[]) => {
    const texts = () => ['a', ...pool.map((each) => (isList(each) ? rarely(each[0], `${each}`) : (each.key ?? each)))];
    const word = (): string => rarely(dice.pick(['', '', '--flag=']) + dice.pick(texts()), '$(pwd)', '$(params.other)');
    const words = () => dice.pick([[word(), ...dice.pick([[], ...pool.filter(isList)])], ...pool.filter(isList)]);
    const of = ({ shape }: any) =>
      shape.kind === 'list' ? words() : shape.kind === 'object' ? { key: word() } : shape.values ? 'b' : word();
    const given = (params: object, but: string[] = []) =>
      Object.fromEntries(
        Object.entries(params).flatMap(([name, each]) => (but.includes(name) ? [] : [[name, of(each)]])),
      );
    const when = () =>
      dice.maybe(0.25, () => [
        dice.chance(0.3)
          ? { cel: `'${word()}' == 'a'` }
          : { input: word(), operator: 'in' as const, values: rarely(words(), []) },
      ]);
    return { word, words, given, when };
  };

  const action = new tekton.StepAction(chart, 'action', {
    params: named('s', 2, declared),
    results: results(),
    run: ({ params }) => {
      const { word, words } = valuesFrom(Object.values(params));
      return { image: 'busybox', args: words(), env: { A: word() }, script: rarely('true', word()) };
    },
  });

  let count = 0;
  const task = (): any => {
    const prefix = rarely(`t${count}p`, 'p');
    const definition = {
      params: named(prefix, 3, declared),
      workspaces: named('w', 2, () => ({ mountPath: rarely(undefined, '/data', '/workspace/w0') })),
      results: results(),
      enforceEnums: dice.chance(0.5),
      implicitTypes: dice.maybe(0.2, () => true as const),
      sidecars: dice.maybe(0.2, () => [
        { name: 'db', image: rarely('postgres', undefined), readinessProbe: { tcpSocket: { port: 5432 } } },
      ]),
      stepTemplate: dice.maybe(0.2, () => ({ env: { HOME: '/tekton/home' }, command: rarely(undefined, ['sh']) })),
      steps: ({ params, workspaces, results: files, context }: any) => {
        const early = [
          ...Object.values(params),
          ...[...Object.values(workspaces), ...Object.values(files)].map((each: any) => each.path),
          context.taskRun.name,
        ];
        const made: any[] = [];
        return dice.times(rarely(1, 0), 3, (index) => {
          const { word, words, given, when } = valuesFrom([...early, ...made]);
          const name = rarely(`step-${index}`, 'step-0', 'Build');
          const own = {
            image: rarely('busybox', word()),
            script: rarely(`echo ${valuesFrom(early).word()}`, word()),
            args: words(),
            env: { A: word() },
            when: when(),
            timeout: rarely('5m', '-1s', 'soon'),
            volumeMounts: rarely(undefined, [{ name: 'a', mountPath: dice.pick(['/tekton/a', '/data']) }]),
          };
          if (dice.chance(0.6)) return { name, ...own };
          const step = dice.chance(0.5)
            ? tekton.actionStep(name, action as any, { params: given(action.params), when: when() } as any)
            : tekton.step(name, { results: results(), run: () => own });
          made.push(...Object.values((step as any).results));
          return step;
        });
      },
    };
    count++;
    if (dice.chance(0.15)) return tekton.Task.fromResolver({ resolver: 'hub', name: 'a', version: '0.1' }, definition);
    return dice.chance(0.5) ? tekton.Task.inline(definition) : new tekton.Task(chart, `task-${count}`, definition);
  };

  const bound = (callee: any, make: () => unknown) =>
    Object.fromEntries(Object.keys(callee.workspaces).map((name) => [name, make()]));
  const pipelineDefinition = {
    params: named('p', 3, declared),
    workspaces: { shared: {} },
    tasks: ({ params, workspaces, status, run, runFinally }: any) => {
      const pool: any[] = Object.values(params);
      const returned: any[] = [];
      const add = (adder: any, name: string, more: any[]) => {
        const { given, words, when } = valuesFrom([...pool, ...more]);
        const callee = task();
        const varied = Object.keys(callee.params).filter((key) => callee.params[key] === text && dice.chance(0.3));
        const added = adder(rarely(name, 'task-0', 'Task'), callee, {
          params: given(callee.params, rarely(varied, [])),
          matrix: varied.length > 0 ? { params: Object.fromEntries(varied.map((key) => [key, words()])) } : undefined,
          workspaces: bound(callee, () => workspaces.shared),
          when: when(),
          ...rarely<object>(dice.pick([{}, { retries: 1 }, { onError: 'continue' }]), {
            retries: 1,
            onError: 'continue',
          }),
        });
        const own = Object.entries(added.results).filter(
          ([key]) => varied.length === 0 || callee.resultTypes[key] === text,
        );
        returned.push(...own.map(([, variable]) => variable));
        return own.map(([, variable]) => variable);
      };
      dice.times(rarely(1, 0), 2, (index) => pool.push(...add(run, `task-${index}`, rarely([], [status]))));
      dice.times(0, 1, () => add(runFinally, 'last', [status]));
      return Object.fromEntries(
        dice.some(returned).map((variable, index) => [`out${index}`, rarely(variable, 'text')]),
      );
    },
  };

  const volume = () =>
    rarely<object>(dice.pick([{ emptyDir: {} }, { secret: { secretName: 'a' } }]), {}, { configMap: {} });
  const invocation = (callee: any): any => ({
    params: valuesFrom([]).given(callee.params),
    workspaces: bound(callee, volume),
  });
  if (dice.chance(0.4)) {
    const callee = task();
    return new tekton.TaskRun(chart, 'run', { task: callee, ...invocation(callee), retries: rarely(1, -1) });
  }
  const pipeline = dice.chance(0.5)
    ? tekton.Pipeline.inline(pipelineDefinition)
    : new tekton.Pipeline(chart, 'pipeline', pipelineDefinition);
  const timeouts = dice.maybe(0.3, () => ({
    pipeline: rarely('2h', undefined, '0s'),
    tasks: '90m',
    finally: rarely('5m', '1h'),
  }));
  return new tekton.PipelineRun(chart, 'run', { generateName: 'run-', pipeline, ...invocation(pipeline), timeouts });
}

test("each generated definition that synthesizes is accepted by Tekton's webhook", () => {
  jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const apps = Array.from({ length: COUNT }, (_, seed) => {
    const chart = new Chart(new App(), 'platform');
    try {
      define(new Dice(seed), chart);
      return Testing.synth(chart);
    } catch (error) {
      if ((error as Error).name !== 'AuthoringError') throw error;
      return [];
    }
  });
  const objects = apps.flat();
  const synthesized = apps.filter(({ length }) => length > 0).length;
  console.log(`${synthesized} of ${COUNT} apps synthesize, with ${objects.length} objects`);
  const verdicts = verdictsOf(JUDGE, objects, ALL_FLAG_ARGUMENTS);
  expect(
    verdicts.flatMap((verdict, index) => (verdict ? [verdict, JSON.stringify(objects[index])] : [])).slice(0, 10),
  ).toEqual([]);
  expect(objects.length).toBeGreaterThan(500);
  expect(synthesized).toBeLessThan(COUNT * 0.9);
}, 600_000);
