import { App } from 'cdk8s';
import fc from 'fast-check';
import { parseAllDocuments } from 'yaml';
import { Platform } from '../../examples/promotion/platform';
import { generatedOutline } from '../../src/checks/reads/generated-outline';
import { type Outline, outlineOf } from '../../src/checks/reads/ytt-outline';
import { scanYtt } from '../../src/checks/reads/ytt-source';
import type { FieldPath } from '../../src/manifests/json';
import { constant } from '../../src/templating/expression/tree';
import { DIALECTS } from '../../src/templating/ytt/dialect';
import { toProgram, writeProgram, writeYtt } from '../../src/templating/ytt/write-ytt';
import { generatedBody, repetitiveBody } from '../support/generated-bodies';

function pathsIn(value: unknown, path: FieldPath = []): FieldPath[] {
  const members = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return [path, ...members.flatMap(([step, member]) => pathsIn(member, [...path, step]))];
}

function told(outline: Outline | undefined) {
  if (outline === undefined) return undefined;
  const { shape, surplus, lineOf, isConditional } = outline;
  const places = pathsIn(shape).map((path) => [path.join('.'), lineOf(path), isConditional(lineOf(path))]);
  return { shape: JSON.stringify(shape), surplus, places };
}

const expectTheParsersOutline = (ytt: string) =>
  expect({ ytt, ...told(generatedOutline(ytt)) }).toEqual({ ytt, ...told(outlineOf(scanYtt(ytt))) });

test('our ytt has the outline that the YAML parser finds in it, in every dialect', () => {
  fc.assert(
    fc.property(fc.oneof(generatedBody, repetitiveBody), (body) => {
      const programs = { current: toProgram(body), first: { definitions: new Map(), body } };
      for (const dialect of DIALECTS) {
        expectTheParsersOutline(writeProgram(dialect.isFirst ? programs.first : programs.current, dialect));
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

test("so has the promotion example's", () => {
  const app = new App();
  new Platform(app, 'platform');
  const texts = parseAllDocuments(app.synthYaml()).flatMap((document) => document.toJS().spec?.ytt ?? []);
  expect(texts.length).toBeGreaterThan(5);
  texts.forEach(expectTheParsersOutline);
});

test('so has one with blocks of text, lists in lists, and text that ytt could take for a template', () => {
  const script = 'set -e\n\n- a: b\n#@ if/end x:\n  deeper\n';
  const value = { script, list: [[script, { a: [{ script }] }], 'a\n(@= b @)'], flow: { text: '(@ x @)', port: 80 } };
  expectTheParsersOutline(writeYtt(constant(value)));
});
