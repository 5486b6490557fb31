import { App, Chart } from 'cdk8s';
import { cli } from './program';
import { readPage } from '../support/docs';
import { folderWith } from '../support/folders';
import { RawObject } from 'cdk8s-cartographer';

const BAD_NAME = { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'Not_A_Name' } };

test("check ends its findings with a command that prints their rules' entries", () => {
  const cwd = folderWith({ 'a.json': JSON.stringify(BAD_NAME), 'b.json': JSON.stringify({ ...BAD_NAME, dta: {} }) });
  const [, command] = /run: cdk8s-cartographer (.*)/.exec(cli(['check', '.'], { cwd }).stdout)!;
  const [name, ...rules] = command.split(' ');
  expect(rules).toEqual(expect.arrayContaining(['object-name', 'unknown-field']));
  const pages = rules.map((rule) => readPage(`docs/reference/rules/${rule}.md`));
  expect(cli([name, ...rules])).toEqual({ status: 0, stdout: pages.join('\n'), stderr: '' });
});

test('a synth that stops gives the command too', () => {
  const app = new App();
  new RawObject(new Chart(app, 'platform'), 'bad', BAD_NAME);
  expect(() => app.synthYaml()).toThrow(/run: cdk8s-cartographer explain object-name$/);
});

test.each([
  ['param-fixd', "Did you mean 'param-fixed'?"],
  ['../plan', 'rules.md lists those that have one'],
])('%s has no entry', (rule, fix) => {
  expect(cli(['explain', rule])).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(fix) });
});
