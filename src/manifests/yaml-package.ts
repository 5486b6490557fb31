import type * as yaml from 'yaml';

let loaded: typeof yaml | undefined;

/** The yaml package has some 70 files, so a synth loads it only when it has YAML to parse, or a rare value to write. */
export function yamlPackage(): typeof yaml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= require('yaml') as typeof yaml);
}
