/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would start the slower loader of ES modules. */
import type { Command } from '../command';

export const COMMANDS: readonly Command[] = [
  {
    name: 'init',
    summary: 'Write a small working project, with a test',
    positional: {
      usage: '[DIR]',
      help: 'DIR is made if it is not there. It is the current folder by default.',
      most: 1,
    },
    formats: [],
    flags: {
      pulumi: { help: 'Deploy it with Pulumi' },
      force: { help: 'Overwrite source files that are in the way' },
    },
    examples: ['platform', '--pulumi platform'],
    load: () => require('./init') as typeof import('./init'),
  },
  {
    name: 'check',
    summary: 'Find the mistakes that would show up on the cluster',
    formats: ['text', 'json', 'sarif'],
    flags: {
      strict: { help: 'Fail on warnings too' },
      crd: { value: 'PATH', repeats: true, help: 'Take more schemas from the CRDs in this file or folder' },
    },
    failsWhen: 'there is an error or, with --strict, a warning',
    examples: ['platform/ workloads/', '--format sarif --crd crds/ platform/ > findings.sarif'],
    load: () => require('./check') as typeof import('./check'),
  },
  {
    name: 'plan',
    summary: 'Show what Cartographer would stamp for each owner, and why',
    formats: ['text', 'yaml', 'json'],
    flags: {
      owner: { value: 'NAME', help: 'Show only NAME, NAMESPACE/NAME or KIND/NAMESPACE/NAME' },
      brief: { help: 'Give a line for each resource, and what is wrong' },
      'no-assume': { help: 'Stop at outputs that are not there yet, as the controller does' },
    },
    failsWhen: 'an owner would fail',
    examples: ['platform/ cart.yaml', '--owner shop/cart --no-assume dump.yaml'],
    load: () => require('./plan') as typeof import('./plan'),
  },
  {
    name: 'graph',
    summary: 'Draw the supply chains and deliveries',
    formats: ['mermaid', 'dot', 'svg'],
    flags: {},
    examples: ['--format svg platform/ > platform.svg'],
    load: () => require('./graph') as typeof import('./graph'),
  },
  {
    name: 'diff',
    summary: 'Show which owners a change affects, and how their objects change',
    operands: ['OLD', 'NEW'],
    formats: ['text', 'markdown', 'json'],
    flags: {},
    failsWhen: 'something that works in OLD would fail in NEW',
    examples: ['--format markdown main/dist dist > comment.md'],
    load: () => require('./diff') as typeof import('./diff'),
  },
  {
    name: 'import',
    summary: 'Turn YAML, or a dump of a cluster, into a cdk8s app that writes the same objects',
    positional: {
      usage: 'PATH...',
      help: "A path is a YAML or JSON file, a folder to search, or '-' for standard input.",
      least: 1,
    },
    formats: ['text', 'json'],
    flags: {
      out: { value: 'DIR', help: 'The folder for the app, whose entry is DIR/main.ts (required)' },
      force: { help: 'Overwrite the code that is there, and add to a package.json what it lacks' },
    },
    failsWhen: 'the input has an error, in which case nothing is written',
    examples: ['manifests/ --out platform', 'dump.yaml --out platform --force'],
    load: () => require('./import') as typeof import('./import'),
  },
];
