import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Chart, Testing } from 'cdk8s';
import { gitOrder } from '../../../src/catalog/publish/orders';
import {
  SCRIPTS_INPUT,
  scriptsTemplate,
  scriptsVolume,
  storedScripts,
} from '../../../src/catalog/publish/stored-scripts';
import { secretVolume } from '../../../src/catalog/publish/task-parts';
import { gitTask } from '../../../src/catalog/publish/tasks';
import { type Reference, SupplyChain, tekton, Template, Workload } from '../../../src/constructs';
import { planOf } from '../../catalog/publish/platform';
import { folderWith } from '../../support/folders';
import { GitHost, type HostKind } from '../../support/git-host';
import type { Certificate } from '../../support/loopback';
import { type RunOptions, runTask } from '../../support/task-runner';

/** The programs that the scripts may call. The pinned image has them all: those after `ssh` come with Ubuntu. */
const PROGRAMS =
  'git jq curl ssh sh awk sed grep cmp tar base64 cat cp cut mkdir mktemp mv od paste sha256sum sleep sort tail tr'.split(
    ' ',
  );

const IMAGE_PATH = folderWith({});

export function installed(program: string) {
  const found = process.env.PATH!.split(delimiter).find((folder) => existsSync(join(folder, program)));
  if (!found) throw new Error(`These tests run ${program}, which is not on the PATH. Install it.`);
  return join(found, program);
}

for (const program of PROGRAMS) symlinkSync(installed(program), join(IMAGE_PATH, program));

export const FOLDER = 'config/shop/cart';
export const published = (number: number, workload = 'shop/cart') => `${workload} 2025-03-01T10:00:00Z ${number}`;

/** A revision whose one file holds its number. */
export const revision = (number: number, workload?: string) => ({
  files: { 'app.yaml': `v${number}\n` },
  published: published(number, workload),
});

/** The files of a repository, less the writers' own. */
export const withoutRevisions = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !path.endsWith('/.revision')));

export const secret = (name: string, stringData: object) => ({ kind: 'Secret', metadata: { name }, stringData });

export const accountWith = (...secrets: { metadata: { name: string } }[]) => [
  { kind: 'ServiceAccount', metadata: { name: 'default' }, secrets: secrets.map(({ metadata }) => metadata) },
  ...secrets,
];

export const TOOLS = { scripts: storedScripts(['write', 'pull-request', 'webhook', 'sweep', 'bundle']) };

function writerWith(task: tekton.TektonContract<'Task', any, any>, order: Reference<string>, secretName?: string) {
  const chart = new Chart(Testing.app(), 'platform');
  const volumes = 'bundle' in task.workspaces ? { bundle: { emptyDir: {} } } : { secret: secretVolume(secretName) };
  const template = new Template(chart, 'write', {
    lifecycle: 'tekton',
    inputs: SCRIPTS_INPUT,
    template: (context) => {
      const workspaces = { ...volumes, scripts: scriptsVolume(context) };
      return tekton.taskRun({ metadata: { generateName: 'run-' }, task, params: { order }, workspaces } as any);
    },
  });
  const supplyChain = new SupplyChain(chart, 'web', {
    selector: { matchLabels: { type: 'web' } },
    resources: (chain) =>
      chain
        .add('publish-scripts', scriptsTemplate(chart, 'scripts', TOOLS.scripts))
        .add('write', template, { inputs: { scripts: 'publish-scripts' } }),
  });
  new Workload(chart, 'cart', { supplyChain, namespace: 'shop' });
  return planOf(chart).owner('Workload/shop/cart');
}

/** The TaskRun that a template with this Task and order stamps. */
export const stamped = (...given: Parameters<typeof writerWith>) => writerWith(...given).resource('write').stamped!;

/** The ConfigMap that is stamped before a run. */
export const SCRIPTS: any = writerWith(
  gitTask(TOOLS),
  gitOrder({ repository: '', branch: '', folder: '', message: '' }),
).resource('publish-scripts').stamped;

/** Runs with the image's programs alone. Unless `reallySleep` is set, the seconds to sleep are only noted. */
export async function run(taskRun: object, options: RunOptions & { reallySleep?: boolean } = {}) {
  const sleeps = join(folderWith({ sleeps: '' }), 'sleeps');
  const sleep: RunOptions['programs'] = options.reallySleep ? {} : { sleep: `#!/bin/sh\necho "$1" >>'${sleeps}'\n` };
  const outcome = await runTask(taskRun, {
    ...options,
    objects: [...(options.objects ?? []), SCRIPTS],
    env: { PATH: IMAGE_PATH, GIT_CONFIG_NOSYSTEM: '1', ...options.env },
    programs: { ...sleep, ...options.programs },
  });
  return {
    ...outcome,
    /** The result of that name, or the log of a failure. */
    outcome: outcome.succeeded ? outcome.results.outcome : outcome.log,
    sleeps: readFileSync(sleeps, 'utf8').split('\n').filter(Boolean).map(Number),
  };
}

export type WriteOptions = Parameters<typeof run>[1] & { secretName?: string };

/** An empty repository on a new host, and ways to run a writer against it with the account's Secret. */
export async function gitOps(kind: HostKind = 'github', tls?: Certificate) {
  const host = await GitHost.start(kind, tls);
  const path = { github: 'acme/gitops', gitea: 'acme/gitops', gitlab: 'acme/sub/gitops', azure: 'acme/My Shop/gitops' }[
    kind
  ];
  const place = { repository: host.urlOf(path), branch: 'main', folder: FOLDER, message: 'Publish' };
  const objects = accountWith(host.secret());
  const pullRequest = { host: kind, branch: 'publish/cart', title: 'Publish cart', body: 'Please review.' };
  const write = (order: object, { secretName, ...options }: WriteOptions = {}) =>
    run(stamped(gitTask(TOOLS), gitOrder({ ...place, ...order }), secretName), { objects, ...options });
  const propose = (order: object, settings: object = {}, options?: WriteOptions) =>
    write({ ...order, pullRequest: { ...pullRequest, ...settings } }, options);
  return { host, path, place, objects, repository: host.repository(path), write, propose };
}

export const isPush = ({ url }: { url: URL }) => url.pathname.endsWith('/git-receive-pack');
export const isApi = ({ url }: { url: URL }) => /\/(api|_apis)\//.test(url.pathname);
export const isPost = (request: { method: string; url: URL }) => isApi(request) && request.method === 'POST';

/** Text that a shell, Tekton, the kubelet, YAML, JSON or printf might take for something else. */
export const AWKWARD = `-n it's "q" $(echo x) \`echo y\` $HOME $$ $(ORDER) $(params.order) $(results.url.path) $(context.taskRun.name) $(a)$ \\n \\u0024 %s ../é😀`;

/** Options under which the arguments of every program, and of those that Git starts, are noted. */
export function recordingArguments() {
  const file = join(folderWith({ arguments: '' }), 'arguments');
  const wrapper = (name: string) => `#!/bin/sh\necho ${name} "$@" >>'${file}'\nexec '${installed(name)}' "$@"\n`;
  return {
    programs: Object.fromEntries(PROGRAMS.map((name) => [name, wrapper(name)])),
    env: { GIT_TRACE: file },
    recorded: () => readFileSync(file, 'utf8'),
  };
}
