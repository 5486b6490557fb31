import { EXIT, type Invocation, type Outcome } from '../command';
import { printableLines } from '../output';
import { packageName, projectFiles } from '../scaffold/project';
import { pulumiStarter, STARTER } from '../scaffold/starter';
import { writeFiles } from '../scaffold/write-files';

const TEST_TOOLS = ['@swc/core', '@swc/jest', '@types/jest', 'jest'];
const PULUMI = ['@pulumi/kubernetes', '@pulumi/pulumi'];

export function run({ paths: [folder = '.'], flags }: Invocation): Outcome {
  const withPulumi = flags.has('pulumi');
  const project = projectFiles(folder, {
    scripts: { test: 'tsc && jest' },
    dependencies: withPulumi ? PULUMI : [],
    devDependencies: TEST_TOOLS,
    types: ['jest'],
  });
  const files = [...STARTER, ...(withPulumi ? pulumiStarter(packageName(folder)) : []), ...project];
  const { written, kept } = writeFiles(folder, files, flags.has('force'));

  const deploy = withPulumi
    ? ['pulumi stack init dev', 'pulumi config set registry registry.example.com/shop', 'pulumi up']
    : ['npm run synth', 'kubectl apply -f dist'];
  const lines = [
    `Wrote ${written.join(', ')}.`,
    ...(kept.length > 0 ? [`Kept your ${kept.join(', ')}.`] : []),
    '',
    folder === '.' ? 'Next:' : `Next, in ${folder}:`,
    ...['npm install', 'npm test', 'npm run plan', ...deploy].map((command) => `  ${command}`),
  ];
  return { status: EXIT.fine, output: [printableLines(`${lines.join('\n')}\n`)] };
}
