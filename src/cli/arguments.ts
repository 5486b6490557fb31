import { parseArgs } from 'node:util';
import { type Command, type Flag, type Invocation, PROGRAM, UsageError } from './command';
import { didYouMean, nearMiss } from '../manifests/near-miss';
import { counted } from '../manifests/words';

export function flagsOf({ formats, flags }: Command): Map<string, Flag> {
  if (formats.length === 0) return new Map(Object.entries(flags));
  const format = { value: formats.join('|'), help: `The form of the output (default: ${formats[0]})` };
  return new Map<string, Flag>([['format', format], ...Object.entries(flags)]);
}

function unknownFlag(command: Command, given: string): UsageError {
  const names = [...flagsOf(command).keys(), 'help'];
  const word = given.replace(/^-+/, '');
  const meant = ['o', 'output'].includes(word)
    ? names.find((name) => name === 'format' || name === 'out')
    : (names.find((name) => word.length > 1 && name.startsWith(word)) ?? nearMiss(word, names));
  const fix =
    meant === undefined ? `Run '${PROGRAM} ${command.name} --help' for its flags.` : `Did you mean '--${meant}'?`;
  return new UsageError(`'${command.name}' has no flag '${given}'.\n${fix}`);
}

function formatOf({ name, formats }: Command, given: string | undefined): string {
  if (given === undefined || formats.includes(given)) return given ?? formats[0] ?? '';
  const choices = `Use ${formats.slice(0, -1).join(', ')} or ${formats.at(-1)}.`;
  throw new UsageError(
    `'${name}' has no format '${given}'.\n${[didYouMean(given, formats) ?? [], choices].flat().join(' ')}`,
  );
}

function requireOperands({ name, operands, positional }: Command, paths: readonly string[]): void {
  const { least = 0, most = Infinity, noun = 'path' } = positional ?? {};
  if (paths.length < least || paths.length > most) {
    const count = paths.length < least ? `at least ${counted(least, noun)}` : `at most ${counted(most, noun)}`;
    throw new UsageError(
      `'${name}' takes ${count}, not ${paths.length}.\nRun it as: ${PROGRAM} ${name} ${positional?.usage}`,
    );
  }
  if (operands === undefined) return;
  if (paths.length !== operands.length) {
    const usage = `${PROGRAM} ${name} ${operands.join(' ')}`;
    throw new UsageError(`'${name}' takes ${operands.length} paths, not ${paths.length}.\nRun it as: ${usage}`);
  }
  if (paths.filter((path) => path === '-').length > 1) {
    throw new UsageError("Standard input can be read only once.\nGive a file or folder in place of one '-'.");
  }
}

/** Reads what follows the command's name. Node's own messages for bad flags suggest nothing, so these are ours. */
export function parseArguments(command: Command, args: readonly string[]): Omit<Invocation, 'progress'> {
  const known = flagsOf(command);
  const options = Object.fromEntries(
    [...known].map(([name, { value, short }]) => [
      name,
      { type: value === undefined ? 'boolean' : 'string', ...(short && { short }) } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const flags = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, inlineValue } = token;
    // As kubectl takes `-n=shop`.
    const value = token.rawName.startsWith('--') ? token.value : token.value?.replace(/^=/, '');
    const flag = known.get(name);
    if (flag === undefined) throw unknownFlag(command, args[token.index].split('=')[0]);
    if (flag.value === undefined && value !== undefined) {
      throw new UsageError(`'--${name}' takes no value.\nGive it alone, or leave it out.`);
    }
    if (flag.value !== undefined && (!value || (!inlineValue && /^-(-|[A-Za-z]$)/.test(value)))) {
      throw new UsageError(`'--${name}' needs a value.\nGive it as: --${name} ${flag.value}`);
    }
    const values = [...new Set([...(flags.get(name) ?? []), value ?? []].flat())];
    if (values.length > 1 && !flag.repeats) throw new UsageError(`'--${name}' is given twice.\nGive it once.`);
    flags.set(name, values);
  }
  if (command.freedBy === undefined || !flags.has(command.freedBy)) requireOperands(command, positionals);
  return { paths: positionals, format: formatOf(command, flags.get('format')?.[0]), flags };
}
