// Runs one Pulumi operation on an inline program, which needs no language host.
import { writeFileSync } from 'node:fs';
import { type ConfigMap, type EngineEvent, LocalWorkspace } from '@pulumi/pulumi/automation';

export type Operation = 'up' | 'preview' | 'refresh' | 'destroy';

export interface Request {
  readonly operation: Operation;
  readonly program: string;
  readonly config: ConfigMap;
  readonly reportFile: string;
}

export interface Report {
  /** Each change to a Kubernetes object that was or would be made, in order, such as `update Workload`. */
  readonly steps: readonly string[];
  /** What Pulumi printed. */
  readonly output: string;
}

async function operate({ operation, program, config, reportFile }: Request) {
  const stack = await LocalWorkspace.createOrSelectStack({
    projectName: 'platform',
    stackName: 'test',
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    program: async () => void require(program),
  });
  await stack.setAllConfig(config);

  const steps: string[] = [];
  const onEvent = ({ resourcePreEvent }: EngineEvent) => {
    const { op = 'same', type = '' } = resourcePreEvent?.metadata ?? {};
    if (op !== 'same' && type.startsWith('kubernetes:')) steps.push(`${op} ${type.split(':')[2]}`);
  };
  const { stdout, stderr } = await stack[operation]({ onEvent, diff: true, color: 'never' });
  writeFileSync(reportFile, JSON.stringify({ steps, output: stdout + stderr } satisfies Report));
}

operate(JSON.parse(process.argv[2])).catch((error) => {
  console.error(String(error));
  process.exit(1);
});
