import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, MAIN } from './program';
import { parseArguments } from '../../src/cli/arguments';
import { COMMANDS } from '../../src/cli/commands';
import { commandHelp } from '../../src/cli/help';
import { REPO_ROOT } from '../support/paths';

function parse(line: string) {
  const [name, ...args] = line.split(' ');
  return parseArguments(
    COMMANDS.find((command) => command.name === name)!,
    args,
  );
}

test('flags and paths come in any order', () => {
  expect(parse('check a --crd x --format=json - --strict --crd y -- --b')).toEqual({
    paths: ['a', '-', '--b'],
    format: 'json',
    flags: new Map([
      ['crd', ['x', 'y']],
      ['format', ['json']],
      ['strict', []],
    ]),
  });
});

test.each([
  ['check --stirct', "Did you mean '--strict'?"],
  ['check -strict', "Did you mean '--strict'?"],
  ['plan -o yaml', "Did you mean '--format'?"],
  ['plan --strict', "'plan' has no flag '--strict'"],
  ['check --constructor', "'check' has no flag '--constructor'"],
  ['plan --format yml', "Did you mean 'yaml'? Use text, yaml or json."],
  ['plan --owner', "'--owner' needs a value"],
  ['check --crd --strict', "'--crd' needs a value"],
  ['check --strict=no', "'--strict' takes no value"],
  ['plan --owner a --owner b', "'--owner' is given twice"],
  ['diff a', 'takes 2 paths, not 1'],
  ['diff - -', 'only once'],
])('%s is refused', (line, message) => expect(() => parse(line)).toThrow(message));

test.each(COMMANDS)('the docs give the usage of $name as its help does', (command) => {
  const usage = commandHelp(command).split('\n')[0].replace('Usage: ', '');
  expect(readFileSync(join(REPO_ROOT, 'docs/reference/commands.md'), 'utf8').replace(/ +/g, ' ')).toContain(usage);
});

test('the program can be run as a script', () => {
  expect(readFileSync(MAIN, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
});

test('help and the version go to standard output', () => {
  const { version } = JSON.parse(readFileSync(join(REPO_ROOT, 'package.json'), 'utf8'));
  expect(cli(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(cli(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Commands:') });
  expect(cli(['plan', 'x', '-h'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--no-assume') });
});

test('a misspelt command exits with 2 and suggests the right one', () => {
  expect(cli(['chekc'])).toEqual({
    status: 2,
    stdout: '',
    stderr: "cdk8s-cartographer: 'chekc' is not a command.\nDid you mean 'check'?\n",
  });
});
