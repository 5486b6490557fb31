import { UserProject } from '../support/user-project';

/** A chain in which every resource has its own template, an input, a param of its own and one that all share. */
function platform(resources: number, workloads: number, lastParams = '') {
  const indexes = Array.from({ length: resources }, (_, index) => index);
  const templates = indexes.map(
    (index) => `const t${index} = new SourceTemplate(chart, 't${index}', {
      ${index === 0 ? '' : "inputs: { code: 'source' },"}
      params: { registry: param.string(), own${index}: param.number(1), mode${index}: param.enum(['a', 'b'], 'a') },
      template: ({ workload, params, inputs }) => ({
        apiVersion: 'example.com/v1', kind: 'Thing', metadata: { name: text\`\${workload.metadata.name}-${index}\` },
        spec: [params.registry, params.own${index}, ${index === 0 ? 'workload.spec.source.git.url' : 'inputs.code.url'}],
      }),
      urlPath: '.status.url', revisionPath: '.status.revision',
    });`,
  );
  const adds = indexes.map(
    (index) => `.add('r${index}', t${index}, {
      ${index === 0 ? '' : `inputs: { code: 'r${index - 1}' },`} params: { mode${index}: ${index % 2 ? 'fixed' : 'overridable'}('b') },
    })`,
  );
  const owners = Array.from(
    { length: workloads },
    (_, index) => `new Workload(chart, 'w${index}', {
      supplyChain: web, source: { git: { url: 'https://git.example.com/${index}' } },
      params: { own${index % resources}: ${index}, own${(index + 1 + Math.floor(index / resources)) % resources}: 2, ${index === workloads - 1 ? lastParams : ''} },
    });`,
  );
  return `import { App, Chart } from 'cdk8s';
    import { SourceTemplate, SupplyChain, Workload, fixed, overridable, param, text } from 'cdk8s-cartographer';
    const chart = new Chart(new App(), 'platform');
    ${templates.join('\n')}
    const web = new SupplyChain(chart, 'web', {
      selector: { matchLabels: { type: 'web' } }, params: { registry: fixed('r') },
      resources: (chain) => chain${adds.join('')},
    });
    ${owners.join('\n')}`;
}

const project = new UserProject();
afterAll(() => project.remove());

function measure(program: string) {
  project.write({ 'main.ts': program });
  const { errors, output } = project.compile(['main.ts'], { extendedDiagnostics: true });
  return { errors, instantiations: Number(/^Instantiations:\s+(\d+)/m.exec(output)?.[1]) };
}

test('50 resources and 100 Workloads check in under 150,000 instantiations', () => {
  const { errors, instantiations } = measure(platform(50, 100));
  console.info(`50 resources, 100 Workloads: ${instantiations} instantiations`);
  expect(errors).toEqual([]);
  expect(instantiations).toBeLessThan(150_000);
});

test('a misspelt param among them stays within the same budget', () => {
  const { errors, instantiations } = measure(platform(50, 100, "mdoe2: 'a'"));
  expect(errors).toEqual([expect.objectContaining({ message: expect.stringContaining("Did you mean 'mode2'?") })]);
  expect(instantiations).toBeLessThan(150_000);
});

test('200 resources compile, at no more than three times that budget', () => {
  const { errors, instantiations } = measure(platform(200, 100));
  console.info(`200 resources, 100 Workloads: ${instantiations} instantiations`);
  expect(errors).toEqual([]);
  expect(instantiations).toBeLessThan(450_000);
});
