import { existsSync } from 'node:fs';
import { parseArguments } from './arguments';
import { type Command, EXIT, type ExitStatus, type Outcome, PROGRAM, UsageError } from './command';
import { COMMANDS } from './commands';
import { commandHelp, programHelp } from './help';
import { printableLines, writeAll } from './output';
import { ownPackage } from './own-package';
import { Progress } from './progress';
import { didYouMean } from '../manifests/near-miss';

const HELP_FLAGS = ['--help', '-h'];
const VERSION_FLAGS = ['--version', '-v', '-V'];

function commandNamed(word: string): Command {
  const command = COMMANDS.find(({ name }) => name === word);
  if (command !== undefined) return command;
  const names = COMMANDS.map(({ name }) => name);
  const nearby = didYouMean(word, [...names, '--help', '--version']);
  const misplaced = word.startsWith('-') || existsSync(word) ? ' The command comes first.' : '';
  throw new UsageError(`'${word}' is not a command.\n${nearby ?? `Use one of ${names.join(', ')}.${misplaced}`}`);
}

const printing = (text: string): Outcome => ({ output: [text], status: EXIT.fine });

function outcomeOf([first, ...rest]: readonly string[], progress: Progress): Outcome | Promise<Outcome> {
  if (first === undefined) throw new UsageError(`A command is needed.\n\n${programHelp(COMMANDS).trimEnd()}`);
  if (first === 'version' || VERSION_FLAGS.includes(first)) return printing(`${ownPackage().version}\n`);
  if (first === 'help' || HELP_FLAGS.includes(first)) {
    return printing(rest.length === 0 ? programHelp(COMMANDS) : commandHelp(commandNamed(rest[0])));
  }
  const command = commandNamed(first);
  const flags = rest.includes('--') ? rest.slice(0, rest.indexOf('--')) : rest;
  if (flags.some((flag) => HELP_FLAGS.includes(flag))) return printing(commandHelp(command));
  const invocation = { ...parseArguments(command, rest), progress };
  return command.load().run(invocation);
}

function describeFailure(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (process.env.CDK8S_CARTOGRAPHER_DEBUG && error instanceof Error) return error.stack ?? error.message;
  return `Stopped on a fault of its own: ${String(error)}\nPlease report it. Set CDK8S_CARTOGRAPHER_DEBUG=1 to see where it arose.`;
}

/** Runs the command line on the process's own streams. It never throws. */
export async function run(args: readonly string[]): Promise<ExitStatus> {
  // A failed write is handled where it is awaited. Without a listener, it would also be thrown.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const progress = new Progress(process.stderr);
  try {
    const { output, status } = await outcomeOf(args, progress);
    if (process.stdout.isTTY) progress.clear();
    await writeAll(process.stdout, output);
    progress.clear();
    return status;
  } catch (error) {
    progress.clear();
    process.stderr.write(`${PROGRAM}: ${printableLines(describeFailure(error))}\n`);
    return EXIT.unusable;
  }
}
