import { commit, lastChange } from '../../catalog/monorepo';
import { GitHost } from '../../support/git-host';
import { privateCertificate } from '../../support/loopback';

test.each([
  ['ca.crt', true],
  ['caFile', true],
  ['elsewhere', false],
])("with a private CA under %s in Flux's Secret, the monorepo gate's success is %s", async (key, succeeded) => {
  const certificate = privateCertificate();
  const host = await GitHost.start('github', certificate);
  const repository = host.repository('shop/shop');
  commit(repository, { app: '1' });
  const stringData = { username: 'bot', password: host.token, [key]: certificate.cert };
  const outcome = await lastChange(repository, {
    url: host.urlOf('shop/shop'),
    params: { source_credentials_secret: 'git' },
    objects: [{ kind: 'Secret', metadata: { name: 'git' }, stringData }],
  });
  expect(outcome.succeeded).toBe(succeeded);
});
