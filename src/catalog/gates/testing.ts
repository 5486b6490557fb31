// What the two ways of testing share.
import { fn, param, type Ref, type TemplateContext } from '../../constructs';
import { ACCOUNT_PARAMS, accountOf, type Owner } from '../owner';

export const TEST_PARAMS = {
  ...ACCOUNT_PARAMS,
  test_service_account: param.string().optional().describe("The tests' own account, without the Secrets that push."),
  test_timeout: param.string('30m').describe('How long the tests may take.'),
};

/** Tekton hands every step the Git and registry credentials of this account. */
export function testerOf(owner: Owner, params: TemplateContext<{}, typeof TEST_PARAMS>['params']): Ref<string> {
  return fn.fallback(params.test_service_account, accountOf(owner, params));
}
