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
import { script, scriptsIn } from '../scripts';

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** They are a fifth of the text, and rewording one would start a run for every writer on a cluster. */
const withoutComments = (text: string): string => text.replace(/^ *#(?: .*)?\n/gm, '').trimStart();

let stored: { readonly files: Record<string, string>; readonly digest: string } | undefined;

/** The digest is that of what `sha256sum` prints for the files. */
function storedScripts(): NonNullable<typeof stored> {
  if (stored) return stored;
  const files = Object.fromEntries(
    Object.entries(scriptsIn('writer')).map(([name, text]) => [name, withoutComments(text)]),
  );
  const sums = Object.entries(files).map(([name, text]) => `${sha256(text)}  ${name}\n`);
  return (stored = { files, digest: sha256(sums.join('')) });
}

/** Stamps the ConfigMap, for a Workload or a Deliverable. Its output's `url` is the ConfigMap's name. */
export function scriptsTemplate(scope: Construct, name: string): TemplateContract<'source', {}, {}, never> {
  const { files, digest } = storedScripts();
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

/** The step that runs a stored script. It holds their digest, so a release that changes them starts each run anew. */
export function storedStep(
  { workspaces }: Pick<tekton.TaskVariables<{}, typeof SCRIPTS_WORKSPACE, never>, 'workspaces'>,
  { images, env, ...step }: Pick<tekton.Step, 'name' | 'args' | 'env'> & { readonly images?: WriterImages },
): tekton.Step {
  return {
    ...step,
    image: images?.git ?? WRITER_IMAGES.git,
    env: { ...env, SCRIPTS: workspaces.scripts.path, SCRIPTS_DIGEST: storedScripts().digest },
    script: script('writer/inline/start.sh'),
  };
}
