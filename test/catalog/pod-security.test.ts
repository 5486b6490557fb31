import { Testing } from 'cdk8s';
import { STEPS } from './tasks';
import { Platform } from '../../examples/monorepo/platform';

const pipeline = Testing.synth(new Platform(Testing.app(), 'platform')).find(({ kind }) => kind === 'Pipeline');
const steps = [...STEPS.filter(({ name }) => name !== 'build'), ...pipeline.spec.tasks[0].taskSpec.steps];

test.each(steps)('the step $name in $image has what the restricted level asks for', ({ securityContext }) => {
  expect(securityContext).toMatchObject({
    runAsNonRoot: true,
    allowPrivilegeEscalation: false,
    capabilities: { drop: ['ALL'] },
    seccompProfile: { type: 'RuntimeDefault' },
  });
});
