import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Operation, Report, Request } from './operate';
import type { Cluster } from '../cluster/harness/cluster';
import { spawnTethered } from '../cluster/harness/daemon';
import { REPO_ROOT } from '../support/paths';
import { programPath } from '../support/programs';

const PROGRAMS = (['pulumi', 'pulumi-resource-kubernetes'] as const).map((name) => [name, programPath(name)]);

/** Each operation starts Pulumi, its provider and Node anew. */
export const PULUMI_TIMEOUT = 600_000;

/** Sets a folder up with Pulumi's programs and a file backend, and gives all the variables that Pulumi may see. */
export function pulumiEnvironment(cluster: Cluster, folder: string) {
  mkdirSync(join(folder, 'bin'), { recursive: true });
  for (const [file, path] of PROGRAMS) symlinkSync(path, join(folder, 'bin', file));
  return {
    PATH: join(folder, 'bin'),
    KUBECONFIG: cluster.kubeconfig,
    TSX_TSCONFIG_PATH: join(REPO_ROOT, 'tsconfig.json'),
    PULUMI_HOME: join(folder, 'home'),
    PULUMI_BACKEND_URL: `file://${folder}`,
    PULUMI_CONFIG_PASSPHRASE: 'test',
    PULUMI_SKIP_UPDATE_CHECK: 'true',
    PULUMI_DISABLE_AUTOMATIC_PLUGIN_ACQUISITION: 'true',
    PULUMI_DISABLE_REGISTRY_RESOLVE: 'true',
  };
}

/** One stack of the real Pulumi, with its state in a folder of the cluster's. */
export class Stack {
  private readonly folder: string;
  private readonly environment: Record<string, string>;

  constructor(
    private readonly cluster: Cluster,
    name: string,
    /** The module that declares the resources when it is loaded. */
    private readonly program = join(REPO_ROOT, 'examples', 'pulumi', 'index.ts'),
  ) {
    this.folder = join(cluster.folder, `pulumi-${name}`);
    this.environment = pulumiEnvironment(cluster, this.folder);
  }

  /** Runs in a process of its own, because Pulumi hands its whole environment on and keeps global state. */
  async run(operation: Operation, config: Request['config'] = {}): Promise<Report> {
    const reportFile = join(this.folder, 'report.json');
    const logFile = join(this.folder, 'pulumi.log');
    const request: Request = { operation, config, program: this.program, reportFile };
    const command = [process.execPath, '--require', require.resolve('tsx/cjs'), join(__dirname, 'operate.ts')];
    const child = spawnTethered([...command, JSON.stringify(request)], this.folder, this.environment, logFile);
    this.cluster.adopt(child);
    const [code] = await child.exited;
    if (code !== 0) throw new Error(`pulumi ${operation} failed:\n${readFileSync(logFile, 'utf8')}`);
    return JSON.parse(readFileSync(reportFile, 'utf8'));
  }

  /** Everything that Pulumi has stored about the stack. */
  state() {
    return readFileSync(join(this.folder, '.pulumi', 'stacks', 'platform', 'test.json'), 'utf8');
  }
}
