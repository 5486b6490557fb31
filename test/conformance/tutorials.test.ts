import { readFileSync, readdirSync } from 'node:fs';
import { App, Chart } from 'cdk8s';
import { parseAllDocuments } from 'yaml';
import { PROGRAMS } from './tutorials/programs';
import { schemaErrors } from '../support/crd-validation';
import { sharedData } from '../support/paths';

/** Files that hold a later state of a Workload that another file of the tutorial defines. */
const LATER_STEPS = ['lifecycle/second-workload.yaml', 'lifecycle/third-workload.yaml'];

const documentsOf = (text: string) => parseAllDocuments(text, { version: '1.1' }).map((document) => document.toJS());
const byIdentity = (objects: any[]) =>
  Object.fromEntries(objects.map((object) => [`${object.kind}/${object.metadata.name}`, object]));

function published(tutorial: string) {
  const objects = readdirSync(sharedData('field/tutorials', tutorial))
    .filter((file) => !LATER_STEPS.includes(`${tutorial}/${file}`))
    .flatMap((file) => documentsOf(readFileSync(sharedData('field/tutorials', tutorial, file), 'utf8')))
    .filter((object) => object?.apiVersion.startsWith('carto.run/'));
  // The dot in front of a JSONPath is optional, and we always write it.
  for (const { spec } of objects) {
    for (const name in spec.outputs) spec.outputs[name] = spec.outputs[name].replace(/^\.?/, '.');
  }
  return objects;
}

test('there is a program for each tutorial', () => {
  expect(Object.keys(PROGRAMS).sort()).toEqual(readdirSync(sharedData('field/tutorials')).sort());
});

test.each(Object.entries(PROGRAMS))("the program for '%s' synthesizes the tutorial's objects", (tutorial, program) => {
  const app = new App();
  program(new Chart(app, 'tutorial'));
  const synthesized = documentsOf(app.synthYaml());
  expect(byIdentity(synthesized)).toEqual(byIdentity(published(tutorial)));
  expect(synthesized.flatMap(schemaErrors)).toEqual([]);
});
