import { Testing } from 'cdk8s';
import { Platform, REFS } from './platform';
import { plan } from 'cdk8s-cartographer';

test('each branch has a copy of its own, and only the tag reaches production', () => {
  const { owners } = plan(Testing.synth(new Platform(Testing.app(), 'platform')));
  expect(owners.filter(({ kind }) => kind === 'Deliverable').map(({ name }) => name)).toMatchInlineSnapshot(`
   [
     "cart.dev",
     "cart--feature-gift-cards-3ab8d109.dev",
     "cart--feature-gift-cards-46430a0f.dev",
     "cart--release-1-4-e5c17b96.qa",
     "cart.qa",
     "cart.production",
   ]
  `);
});

test('a feature branch cannot be sent to QA', () => {
  expect(() => new Platform(Testing.app(), 'platform', { ...REFS, qa: ['feature/gift-cards'] })).toThrow(
    "Environment 'qa' does not accept refs/heads/feature/gift-cards.",
  );
});
