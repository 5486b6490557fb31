import { sharedData } from '../support/paths';
import { expectedPrograms, runProgramsIn, said, shortfall } from '../support/typed-programs';

/** What each mistake is told, so that no finding about something else passes for it. */
const SAYS: Record<string, RegExp> = {
  'base64.ts': /plain-javascript[^]*fn\.toBase64/,
  'catalog-port.ts': /:9 .*\(platform\/cart\)[^]*80800/,
  'contract-skips-checks.ts': /:10 [^]*scp form[^]*:11 [^]*test_image[^]*:12 .*option-match/,
  'dropped-add.ts': /:10 .*value-dropped[^]*'deploy'/,
  'from-construct-second-object.ts': /value-dropped[^]*ConfigMap/,
  'gate-bypassed.ts': /gate-bypassed .*\n.*'test' fails/,
  'health-stalled.ts': /health-inverted/,
  'image-in-label.ts': /output-in-label/,
  'nullish.ts': /:9 .*plain-javascript[^]*fn\.fallback/,
  'option-param-typo.ts': /did you mean 'dockerfile'/,
  'overlay-app-typo.ts': /'crat'[^]*'cart'/,
  'pasted-tag.ts': /tag-not-expanded[^]*backticks/,
  'publish-not-files.ts': /config-not-files/,
  'rbac-account-without-role.ts': /:12 .*permission-missing[^]*shop\/carto /,
  'rbac-config-kind.ts': /permission-missing[^]*ingresses/,
  'rbac-runnable-default-account.ts': /permission-missing[^]*shop\/default.*taskruns/,
  'source-in-text.ts': /inputs\.code\.url/,
  'string-replace.ts': /:10 [^]*fn\.replace/,
  'string-split.ts': /:10 [^]*fn\.split/,
  'swapped-output-paths.ts': /output-mismatch/,
  'template-in-other-app.ts': /belongs to another App/,
  'ternary-param.ts': /:10 [^]*fn\.when/,
  'toyaml-deployment.ts': /'myApp'[^]*'always'/,
  'undefined-registry.ts': /stray-text/,
  'workload-fields-ignored.ts': /spec\.env, spec\.resources and spec\.source\.subPath/,
};

const FOLDER = sharedData('programs');
const CASES = expectedPrograms(FOLDER).filter(({ file }) => !/^(tekton|kpack)-/.test(file));
const outcomes = runProgramsIn(FOLDER, CASES);

test.each(CASES)('$file: $expected', (row) => {
  const outcome = outcomes.get(row.file)!;
  expect(shortfall(row, outcome)).toBeUndefined();
  if (row.expected !== 'clean' && row.orPlan === undefined) expect(said(outcome)).toMatch(SAYS[row.file]);
});
