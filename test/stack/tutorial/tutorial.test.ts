// Follows the tutorial block by block: it runs each command, makes each edit, and compares what the page shows.
import { join } from 'node:path';
import { Reader } from './reader';
import { cli } from '../../cli/program';
import { codeBlocks } from '../../support/docs';
import { pathWith } from '../../support/programs';
import { LOGIN } from '../harness/programs/registry';
import { useStack } from '../harness/stack';
import { clusterBuilder, untilRunning } from '../harness/user';

const stack = useStack();
const [start, ...blocks] = codeBlocks('docs/learn/tutorial.md');

/** Without the times, commits, digests and generated names that differ from run to run, or the columns that they move. */
const steady = (text: string) =>
  text
    .replace(/\b[\da-f]{7,}\b/g, 'HASH')
    .replace(/\b(\d+[ms])+\b/g, 'TIME')
    .replace(/ +/g, ' ');

/** What the tutorial asks its reader to have. */
async function newReader() {
  stack.git.repository('https://git.example.com/shop/cart.git', { open: true }).commit({ version: '1' });
  stack.git.repository('https://git.example.com/shop/gitops.git');
  await stack.client.apply(clusterBuilder('default'));
  const git = stack.git.secret('git.example.com', 'shop').stringData;
  return new Reader(join(stack.folder, 'my-platform'), {
    PATH: pathWith('kubectl'),
    HOME: stack.folder,
    KUBECONFIG: stack.kubeconfig,
    CDK8S_CHECK_UPGRADE: 'false',
    npm_config_update_notifier: 'false',
    REGISTRY_USER: LOGIN.username,
    REGISTRY_TOKEN: LOGIN.password,
    GIT_USER: git.username,
    GIT_TOKEN: git.password,
  });
}

async function follow(reader: Reader, code: string) {
  const { succeeded, printed } = await reader.run(code);
  if (succeeded !== code.includes('# fails')) return { code, printed };
  throw new Error(`${code}did not end as the page says:\n${printed}\n${await stack.troubles()}`);
}

test('the tutorial takes an app from an empty folder to production', async () => {
  const reader = await newReader();
  // These two need a registry, so test/install runs them.
  expect(start.code).toMatch(
    /^npx --package=\S+ cdk8s-cartographer init my-platform\ncd my-platform && npm install\n$/,
  );
  expect(cli(['init', reader.folder]).status).toBe(0);
  reader.linkPackages();

  let last = { code: '', printed: '' };
  for (const { language, code } of blocks) {
    if (language === 'diff') {
      reader.edit(code);
    } else if (language === 'sh') {
      last = await follow(reader, code);
    } else {
      const isShown = () => steady(last.printed).includes(steady(code));
      // An environment is briefly busy after each commit to its repository, so a status may need a second look.
      const status = /^npx .* status .*/m.exec(last.code)?.[0];
      for (let looks = 0; status && !isShown() && looks < 5; looks++) last = await follow(reader, status);
      expect(steady(last.printed)).toContain(steady(code));
    }
  }

  await untilRunning(stack, 'live-production/cart', '1');
  const replicas = await stack.mustRun(
    'get',
    'deployment/cart',
    '-n',
    'live-production',
    '-ojsonpath={.spec.replicas}',
  );
  expect(replicas).toBe('3');
});
