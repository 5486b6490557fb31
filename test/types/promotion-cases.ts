import type { MistakeCase } from './mistakes';

const REPOSITORY = "server: 'https://git.example.com', owner: 'shop', name: 'gitops'";

const promotion = (environments: string, repository = '', after = '') =>
  `import { App, Chart } from 'cdk8s';
  import { Promotion, param, tekton } from 'cdk8s-cartographer';
  export const app = new App();
  export const promotion = new Promotion(new Chart(app, 'platform'), 'shop', {
    repository: { ${REPOSITORY}, ${repository} },
    environments: (environments) => environments.add('dev')
    ${environments}
  });
  ${after}`;

const task = (params: string) => `tekton.Task.fromName('smoke', { params: { ${params} } })`;
const BRANCHES = "{ app: 'cart', url: 'https://git.example.com/cart.git', refs: ['main'] }";

export const MISTAKES: Record<string, MistakeCase> = {
  'an upstream that is unknown': {
    code: promotion(".add('qa').add('prod', { after: [\n'qa',\n'dve', // !\n] })"),
    says: "No earlier environment is named 'dve'.",
  },
  'a misspelt upstream': {
    code: promotion(".add('staging').add('prod', { after: ['stagin'] }) // !"),
    says: "Did you mean 'staging'?",
  },
  'an upstream that comes later': {
    code: promotion(".add('qa', { after: ['prod'] }) // !\n.add('prod')"),
    says: "No earlier environment is named 'prod'.",
  },
  'an environment that waits for itself': {
    code: promotion(".add('qa', { after: ['qa'] }) // !"),
    says: "No earlier environment is named 'qa'.",
  },
  'a duplicate environment': {
    code: promotion(".add('qa')\n.add('dev') // !"),
    says: "There is already an environment named 'dev'.",
  },
  'an overlay for an unknown environment': {
    code: promotion(".overlay('prod', { replicas: 2 }) // !"),
    says: "No earlier environment is named 'prod'.",
  },
  'an overlay for a target of an unknown environment': {
    code: promotion(".overlay('prod/eu', { replicas: 2 }) // !"),
    says: "No earlier environment is named 'prod'.",
  },
  'an overlay for an unknown target': {
    code: promotion(".add('prod', { targets: { eu: {} } })\n.overlay('prod/asia', { replicas: 2 }) // !"),
    says: "Environment 'prod' has no target named 'asia'.",
  },
  "an overlay for another environment's target": {
    code: promotion(".add('prod', { targets: { eu: {} } })\n.overlay('dev/eu', { replicas: 2 }) // !"),
    says: "Environment 'dev' has no target named 'eu'.",
  },
  'a misspelt field of an overlay': {
    code: promotion(".overlay('dev', { replica: 2 }) // !"),
    says: "'replica'",
  },
  'pull requests with no host': {
    code: promotion(".add('prod', {\nstrategy: 'pull-request', // !\n})", "secret: 'git'"),
    says: "Strategy 'pull-request' needs 'repository.host'.",
  },
  'pull requests with no Secret': {
    code: promotion(".add('prod', {\nrepository: { host: 'gitea' },\nstrategy: 'pull-request', // !\n})"),
    says: "Strategy 'pull-request' needs 'repository.secret'.",
  },
  'a webhook with no Secret': {
    code: promotion(".add('prod', { strategy: 'webhook' }) // !"),
    says: "Strategy 'webhook' needs 'webhook'.",
  },
  'a verification that needs another param': {
    code: promotion(`.add('qa', { verify: ${task('url: param.string()')} }) // !`),
    says: "A verification is not given the param 'url', and the Task has no default for it.",
  },
  'branches of an unknown environment': {
    code: promotion(
      ".add('qa', { after: [], refs: { main: ['main'] } })",
      '',
      `promotion.branches('test', ${BRANCHES}); // !`,
    ),
    says: "The promotion has no environment named 'test'.",
  },
};

export const VALID: Record<string, string> = {
  'a promotion with every strategy': promotion(
    `.add('qa', { verify: ${task("workload: param.string(), url: param.string('/')")}, soak: '1h' })
    .add('load', { after: [], strategy: 'webhook', webhook: { secret: 'hook' } })
    .add('prod', { after: ['qa', 'load'], strategy: 'pull-request', repository: { secret: 'git' }, targets: { eu: {}, us: { namespace: 'us' } } })
    .overlay('prod/eu', ({ name }) => ({ objects: [{ apiVersion: 'example.com/v1', kind: 'Queue', metadata: { name }, spec: {} }] }))
    .overlay('prod', { replicas: 2 })`,
    "host: 'github'",
  ),
  'a verification that is written in place': promotion(
    `.add('qa', { verify: tekton.Task.inline({ params: { workload: param.string() },
      steps: ({ params }) => [{ name: 'test', image: 'test', args: [params.workload] }] }) })`,
  ),
  'a verification with no params, in place': promotion(
    ".add('qa', { verify: tekton.Task.inline({ steps: () => [{ name: 'test', image: 'test' }] }) })",
  ),
  'environments whose names are worked out at run time': promotion(
    `.add(String('qa')).add(String('prod'), { after: [String('qa')], targets: Object.fromEntries([['eu', {}]]) })
    .overlay('prod/eu', { replicas: 1 })`,
  ),
  'branches of an environment': promotion(
    ".add('qa', { after: [], refs: { main: ['main'] } })",
    '',
    `promotion.branches('dev', ${BRANCHES});`,
  ),
};
