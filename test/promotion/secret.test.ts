import { platform } from './platform';
import { plan } from 'cdk8s-cartographer';

/** The Secrets of the chain's writer, of the first environment's source, and for the promotion to the second. */
function secretsWith(params: object) {
  const { workload, manifests } = platform((list) => list.add('dev').add('prod', { repository: { secret: 'prod' } }));
  workload('cart', { params });
  const whole = plan(manifests());
  const writer: any = whole.owner('Workload/shop/cart').stamped.find(({ kind }) => kind === 'TaskRun');
  const dev = whole.owner('cart.dev');
  const promoteTo: any = dev.resource('promote-prod').params.find(({ name }) => name === 'promote_to')?.value;
  return [
    writer.spec.workspaces?.find(({ name }: any) => name === 'secret')?.secret.secretName,
    (dev.resource('fetch').stamped?.spec as any).secretRef?.name,
    promoteTo.prod.secret || undefined,
  ];
}

test.each([
  [{}, ['git', 'git', 'prod']],
  [{ gitops_server_address: 'https://git.example.com/' }, ['git', 'git', 'prod']],
  [{ gitops_server_address: 'http://git.example.com' }, [undefined, undefined, undefined]],
  [{ gitops_server_address: 'https://git.example.com.example.org' }, [undefined, undefined, undefined]],
  [{ gitops_server_address: 'https://git.example.com@example.org' }, [undefined, undefined, undefined]],
  [{ gitops_server_address: 'https://example.org', gitops_ssh_secret: 'own' }, ['own', 'own', 'own']],
])("a Workload's %j gets the Secrets %j", (params, secrets) => {
  expect(secretsWith(params)).toEqual(secrets);
});
