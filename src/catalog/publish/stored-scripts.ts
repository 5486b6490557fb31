// The writers' shell is stored in a ConfigMap beside each owner, and its runs mount that. A pod waits for a volume,
// where a run whose Task is not there yet fails for good, and the accounts may stamp ConfigMaps already.
import { createHash } from 'node:crypto';
import type { Construct } from 'constructs';
import { WRITER_IMAGES, type WriterImages } from './task-parts';
import {
  core,
  SourceTemplate,
  type Reference,
  type TemplateContext,
  type TemplateContract,
  type tekton,
} from '../../constructs';
import { partName } from '../owner';
import { script } from '../scripts';

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** For each thing that a writer does, the scripts that it starts with, or that others source only then. */
const FIRST_SCRIPTS = {
  write: ['write.sh'],
  promote: ['promote.sh', 'git.sh'],
  'await-peers': ['await-peers.sh'],
  sweep: ['sweep.sh'],
  bundle: ['pack-bundle.sh'],
  commit: ['to-git.sh'],
  'pull-request': ['to-git.sh', 'pull-request.sh'],
  webhook: ['to-webhook.sh'],
};

export type WriterJob = keyof typeof FIRST_SCRIPTS;

/** A line that sources a script whatever the job, as it is in no function and under no condition. */
const ALWAYS_SOURCED = /^\. "\$\{0%\/\*\}\/(.+)"$/gm;

export interface StoredScripts {
  readonly files: { readonly [name: string]: string };
  /** That of what `sha256sum` prints for the files. */
  readonly digest: string;
}

/** The scripts that these jobs need, and no others. */
export function storedScripts(jobs: readonly WriterJob[]): StoredScripts {
  const names = new Set(jobs.flatMap((job) => FIRST_SCRIPTS[job]));
  const files: [name: string, text: string][] = [];
  for (const name of names) {
    const text = script(`writer/${name}`);
    files.push([name, text]);
    for (const [, sourced] of text.matchAll(ALWAYS_SOURCED)) names.add(sourced);
  }
  // The order of a shell's `*`.
  files.sort(([one], [other]) => (one < other ? -1 : 1));
  const sums = files.map(([name, text]) => `${sha256(text)}  ${name}\n`);
  return { files: Object.fromEntries(files), digest: sha256(sums.join('')) };
}

/** What a writer's steps run in, and what they run. */
export interface WriterTools {
  readonly images?: WriterImages;
  readonly scripts: StoredScripts;
}

/** Stamps the ConfigMap, for a Workload or a Deliverable. Its output's `url` is the ConfigMap's name. */
export function scriptsTemplate(
  scope: Construct,
  name: string,
  { files, digest }: StoredScripts,
): TemplateContract<'source', {}, {}, never> {
  return new SourceTemplate(scope, 'scripts', {
    name,
    template: ({ deliverable: owner, labels }) =>
      core.configMap({
        metadata: { name: partName(owner, labels['carto.run/resource-name']) },
        data: { digest, ...files },
      }),
    urlPath: '.metadata.name',
    revisionPath: '.data.digest',
  });
}

/** What a template takes whose run has a `storedStep`: the output of a `scriptsTemplate`. */
export const SCRIPTS_INPUT = { scripts: 'source' } as const;

export const SCRIPTS_WORKSPACE = { scripts: { readOnly: true } } as const;

/** The binding for that workspace. */
export function scriptsVolume({ inputs }: Pick<TemplateContext<typeof SCRIPTS_INPUT>, 'inputs'>): {
  readonly configMap: { readonly name: Reference<string> };
} {
  return { configMap: { name: inputs.scripts.url } };
}

/** The step that runs a stored script. It holds their digest, so a change to them starts each run anew. */
export function storedStep(
  { workspaces }: Pick<tekton.TaskVariables<{}, typeof SCRIPTS_WORKSPACE, never>, 'workspaces'>,
  { images, scripts }: WriterTools,
  { env, ...step }: Pick<tekton.Step, 'name' | 'args' | 'env' | 'envFrom'>,
): tekton.Step {
  return {
    ...step,
    image: images?.git ?? WRITER_IMAGES.git,
    env: { ...env, SCRIPTS: workspaces.scripts.path, SCRIPTS_DIGEST: scripts.digest },
    script: script('writer/inline/start.sh'),
  };
}
