// What each example needs from its user, and what it comes to.
import { manifestsInFolder } from '../../cluster/harness/files';
import type { Stack } from '../harness/stack';
import { clusterBuilder, secret, untilRunning } from '../harness/user';

export interface Example {
  /** How many Workloads and Deliverables it has once its apps run. */
  readonly owners: number;
  /** The URL of the repository that its configuration is written to. */
  readonly gitops?: string;
  /** What was different about it in the first release. */
  readonly released?: {
    /** Changes one of its objects as its users had to. */
    readonly mend?: (object: any) => void;
    /** It stamps, builds and runs with the namespace's default account. */
    readonly usesDefaultAccount?: true;
    /** As its kapp Apps are not. */
    readonly isNeverReady?: true;
  };
  /** Pushes the first commits, each with `1` in its file `version`. It returns the Secrets and builders to apply. */
  prepare(stack: Stack): object[] | Promise<object[]>;
  /** Does what a person must, and ends when its apps run. */
  arrive?(stack: Stack): Promise<unknown>;
}

export const sourceOf = (stack: Stack, app: string, open = false) =>
  stack.git.repository(`https://git.example.com/shop/${app}.git`, { open });

/** Waits for the one open pull request of a host, and merges it. */
export async function mergeRequest(stack: Stack, name: string, how?: 'merge' | 'squash' | 'rebase') {
  const host = stack.git.host(name);
  const pull = await stack.until('a pull request', async () => host.pulls.find(({ state }) => state === 'open'));
  host.merge(pull, how);
}

export const EXAMPLES: Record<string, Example> = {
  quickstart: {
    released: { usesDefaultAccount: true },
    prepare(stack) {
      sourceOf(stack, 'cart', true).commit({ version: '1' });
      return [clusterBuilder('go')];
    },
    arrive: (stack) => untilRunning(stack, 'shop/cart', '1'),
    owners: 1,
  },

  pulumi: {
    prepare(stack) {
      sourceOf(stack, 'cart', true).commit({ version: '1', 'README.md': 'Built from Git by kpack.' });
      return [clusterBuilder('base')];
    },
    owners: 1,
  },

  'source-to-url': {
    released: { isNeverReady: true },
    gitops: 'https://git.example.com/platform/config.git',
    async prepare(stack) {
      sourceOf(stack, 'storefront').commit({ version: '1' });
      sourceOf(stack, 'orders').commit({ version: '1', Dockerfile: 'FROM scratch\nCOPY . /\n' });
      await stack.registry.pushFiles('registry.example.com/vendor/mailer:2.4.1', { version: '1' });
      return [stack.git.secret('git.example.com', 'shop'), secret('shop', 'orders-db', { type: 'postgresql' })];
    },
    async arrive(stack) {
      for (const app of ['storefront', 'orders', 'mailer']) await untilRunning(stack, `shop/${app}`, '1');
    },
    owners: 6,
  },

  monorepo: {
    prepare(stack) {
      sourceOf(stack, 'shop').commit({ 'storefront/version': '1', 'orders/version': '1', 'settings.gradle.kts': '' });
      return [stack.git.secret('git.example.com', 'shop'), clusterBuilder('default')];
    },
    async arrive(stack) {
      for (const app of ['storefront', 'orders']) await untilRunning(stack, `shop/${app}`, '1', `${app}/version`);
    },
    owners: 4,
  },

  promotion: {
    released: {
      // It did not pass its first environment until this was spelled as kapp-controller spells it.
      mend({ spec }) {
        for (const param of spec?.params ?? []) if (param.name === 'deploy_interval') param.default = '5m0s';
      },
    },
    gitops: 'https://github.example.com/shop/gitops.git',
    prepare(stack) {
      sourceOf(stack, 'cart', true).commit({ version: '1' });
      const database = secret('shop-production', 'database', { url: 'postgres://database' });
      return [stack.git.secret('github.example.com', 'shop'), database, clusterBuilder('default')];
    },
    async arrive(stack) {
      await untilRunning(stack, 'shop-staging/cart', '1');
      await mergeRequest(stack, 'github.example.com');
      await untilRunning(stack, 'shop-production/cart', '1');
    },
    owners: 4,
  },

  'branch-environments': {
    gitops: 'https://gitlab.example.com/shop/gitops.git',
    prepare(stack) {
      const source = sourceOf(stack, 'cart', true);
      source.commit({ version: '1', CHANGELOG: '1.3.2' });
      source.git('tag', '1.3.2', 'main');
      for (const branch of ['develop', 'feature/gift-cards', 'feature/Gift_Cards', 'release/1.4']) {
        source.commit({ branch }, branch);
      }
      const logins = ['build-dev', 'build-qa'].map((namespace) => stack.git.secret('gitlab.example.com', namespace));
      return [...logins, clusterBuilder('default')];
    },
    async arrive(stack) {
      await untilRunning(stack, 'shop-dev/cart', 'develop', 'branch');
      await mergeRequest(stack, 'gitlab.example.com', 'squash');
      await untilRunning(stack, 'shop-production/cart', '1.3.2', 'CHANGELOG');
    },
    owners: 11,
  },
};

export function namespacesIn(dist: string) {
  return manifestsInFolder(dist).flatMap(({ kind, metadata }) => (kind === 'Namespace' ? [metadata.name!] : []));
}

/** Makes an example's repositories, and returns all that its user applies beside it. */
export async function prepare(stack: Stack, name: string, dist: string) {
  const example = EXAMPLES[name];
  if (example.gitops) stack.git.repository(example.gitops);
  const logins = namespacesIn(dist).map((namespace) => stack.registry.secret(namespace));
  return [...(await example.prepare(stack)), ...logins];
}
