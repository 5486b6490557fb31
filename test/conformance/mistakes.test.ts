import { readdirSync, readFileSync } from 'node:fs';
import { check } from '../../src/checks';
import { readText } from '../../src/reader';
import { sharedData } from '../support/paths';

const LEVELS = ['info', 'warning', 'error'];

const cases = readFileSync(sharedData('mistakes', 'expected.tsv'), 'utf8')
  .split('\n')
  .slice(1)
  .filter(Boolean)
  .map((line) => line.split('\t'));

function findingsOf(name: string) {
  const { objects, findings } = readText(readFileSync(sharedData('mistakes', `${name}.yaml`), 'utf8'), `${name}.yaml`);
  return [...findings, ...check(objects)];
}

test('every file has its expectation', () => {
  const files = readdirSync(sharedData('mistakes')).filter((file) => file.endsWith('.yaml'));
  expect(files.sort()).toEqual(['base', ...cases.map(([name]) => name)].map((name) => `${name}.yaml`).sort());
});

test.each([['base'], ...cases.filter(([, level]) => level === 'valid').map(([name]) => [name])])(
  '%s gives no error or warning',
  (name) => {
    const findings = findingsOf(name).filter(({ severity }) => severity !== 'info');
    expect(findings).toEqual([]);
  },
);

test.each(cases.filter(([, level]) => level !== 'valid'))(
  '%s gives one %s or worse that mentions %s',
  (name, level, mention) => {
    const findings = findingsOf(name);
    expect(findings).toEqual([expect.objectContaining({ message: expect.stringContaining(mention) })]);
    expect(LEVELS.indexOf(findings[0].severity)).toBeGreaterThanOrEqual(LEVELS.indexOf(level));
  },
);
