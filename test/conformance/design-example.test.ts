import { readFileSync } from 'node:fs';
import { parseAllDocuments } from 'yaml';
import { sharedData } from '../support/paths';
import { UserProject } from '../support/user-project';

test("the design's example compiles and runs as written", () => {
  const [, program] = /```ts\n([^]*?)```/.exec(readFileSync(sharedData('../design/architecture.md'), 'utf8'))!;
  const project = new UserProject({ 'main.ts': program });
  try {
    expect(project.compile(['main.ts'], { noEmit: false }).errors).toEqual([]);
    expect(project.node('main.js')).toMatchObject({ status: 0, stderr: '' });
    const objects = parseAllDocuments(readFileSync(project.path('dist/platform.k8s.yaml'), 'utf8')).map((document) =>
      document.toJS(),
    );
    expect(objects.map(({ kind }) => kind)).toEqual([
      'ClusterSourceTemplate',
      'ClusterImageTemplate',
      'ClusterSupplyChain',
      'Workload',
    ]);
  } finally {
    project.remove();
  }
});
