import { execFileSync } from 'node:child_process';
import { parseAllDocuments } from 'yaml';
import { IMAGE, planned } from '../../catalog/platform';
import { folderWith } from '../../support/folders';
import { programPath } from '../../support/programs';

test("the App's ytt stage hands kapp the published objects unchanged, and its Config", () => {
  const texts = ['#@ fail("code")\n#! note', '(@= 1 + 1 @)', 'yes', '010', '$(HOME)$', ' a\n\n'];
  const env = texts.map((value, index) => ({ name: `V${index}`, value }));
  const { stamped, files } = planned({ image: IMAGE, env }, { type: 'server' });
  const { inline } = stamped('deploy').spec.template[0].ytt;
  const fetched = folderWith({ ...stamped('config').data, '.revision': 'revision: sha256:1\n' });

  // The arguments that kapp-controller makes of that stage.
  const args = ['--ignore-unknown-comments', '-f', fetched, '-f', folderWith(inline.paths)];
  const objects = parseAllDocuments(execFileSync(programPath('ytt'), args, { encoding: 'utf8' })).map((each) =>
    each.toJS(),
  );

  expect(objects).toEqual([
    files()['deployment.yaml'],
    files()['service.yaml'],
    expect.objectContaining({ apiVersion: 'kapp.k14s.io/v1alpha1', kind: 'Config' }),
  ]);
  expect(objects[0].spec.template.spec.containers[0].env).toEqual(env);
});
