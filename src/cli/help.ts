import { flagsOf } from './arguments';
import { type Command, type Flag, PROGRAM } from './command';

const PATHS = "A path is a YAML or JSON file, a folder to search, or '-' for standard input.";
const NO_PATH = 'With no path, the cdk8s app in the current folder is run, and findings name its source lines.';

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}

function spelling(name: string, { value }: Flag): string {
  return value === undefined ? `--${name}` : `--${name} ${value}`;
}

export function programHelp(commands: readonly Command[]): string {
  return `Usage: ${PROGRAM} COMMAND [PATH...] [FLAGS]

See what Cartographer will do with your manifests, and what it does on a cluster.

Commands:
${table(commands.map(({ name, summary }) => [name, summary]))}

Flags:
${table([
  ['-h, --help', "Show this help or, after a command, that command's"],
  ['-v, --version', 'Show the version'],
])}

${PATHS}
${NO_PATH}

Exit status: 0 fine, 1 errors found, 2 unusable input or arguments.
`;
}

export function commandHelp(command: Command): string {
  const { name, summary, operands, positional, failsWhen, examples } = command;
  const flags = [...flagsOf(command)];
  const usage = [
    name,
    positional?.usage ?? operands?.join(' ') ?? '[PATH...]',
    ...flags.map((flag) => `[${spelling(...flag)}]`),
  ];
  return `Usage: ${PROGRAM} ${usage.join(' ')}

${summary}.

Flags:
${table(flags.map(([key, flag]) => [(flag.short ? `-${flag.short}, ` : '') + spelling(key, flag), flag.repeats ? `${flag.help} (repeatable)` : flag.help]))}

${positional?.help ?? (operands === undefined ? `${PATHS}\n${NO_PATH}` : PATHS)}

Exit status: ${failsWhen === undefined ? '' : `1 if ${failsWhen}; `}2 if input or arguments are unusable; else 0.

Examples:
${examples.map((example) => `  ${PROGRAM} ${name} ${example}`).join('\n')}
`;
}
