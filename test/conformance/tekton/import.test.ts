import { EXAMPLES } from './examples';
import { applied, roundTrips } from '../../support/round-trip';

const trips = roundTrips(EXAMPLES);

test.each(Object.keys(EXAMPLES))('%s compiles, and comes back the same', (file) => {
  expect(trips[file].failures).toEqual([]);
  expect(trips[file].synthesized).toEqual(applied(EXAMPLES[file]));
});

test('every Task, Pipeline, StepAction and run is typed', () => {
  const objects = Object.values(EXAMPLES)
    .flat()
    .filter(({ manifest }) => manifest.apiVersion.startsWith('tekton.dev/'));
  const notes = Object.values(trips).flatMap((trip) => trip.notes);
  const patched = new Set(
    notes.filter(({ kind }) => kind === 'patched').map(({ file, message }) => file + message.split(':')[0]),
  );
  console.log(`${objects.length} objects, of which ${patched.size} need a patch`);
  expect(notes.filter(({ kind }) => kind === 'untyped')).toEqual([]);
  expect(Object.values(trips).flatMap(({ code }) => code.match(/new tekton\./g) ?? [])).toHaveLength(objects.length);
});
