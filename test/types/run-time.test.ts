import { transformSync } from '@swc/core';
import * as cdk8s from 'cdk8s';
import { MISTAKES } from './mistakes';
import { PLATFORM } from './platform';
import { VALID } from './valid';
import * as cartographer from 'cdk8s-cartographer';

/** Runs a program as JavaScript, which no compiler has checked. */
function synthesize(statement: string) {
  const { code } = transformSync(PLATFORM + statement, {
    jsc: { parser: { syntax: 'typescript' } },
    module: { type: 'commonjs' },
  });
  const exports: { app?: cdk8s.App } = {};
  new Function('require', 'exports', code)((name: string) => (name === 'cdk8s' ? cdk8s : cartographer), exports);
  return exports.app!.synthYaml();
}

beforeAll(() => jest.spyOn(console, 'warn').mockImplementation(() => {}));

test.each(Object.entries(MISTAKES))('%s stops a JavaScript program', (_, { code, says, atRunTime }) => {
  expect(() => synthesize(code)).toThrow(atRunTime ?? says);
});

test.each(Object.entries(VALID))('%s synthesizes', (_, code) => {
  expect(synthesize(code)).toContain('kind: ClusterSupplyChain');
});
