import { didYouMean, nearMiss } from '../../src/manifests/near-miss';

test.each([
  ['tset', 'test'],
  ['biuld', 'build'],
  ['replica', 'replicas'],
  ['configmap', 'configMap'],
])('%s is taken for %s', (typo, meant) => {
  expect(nearMiss(typo, ['fetch', 'test', 'build', 'replicas', 'configMap'])).toBe(meant);
});

test('the closest candidate wins', () => {
  expect(nearMiss('revisio', ['revisions', 'revision'])).toBe('revision');
});

test('an unrelated word gets no suggestion', () => {
  expect(didYouMean('port', ['image', 'replicas'])).toBeUndefined();
});
