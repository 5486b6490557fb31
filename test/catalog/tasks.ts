import { GIT, planned, withGate } from './platform';
import { scanningChain } from 'cdk8s-cartographer/catalog';

const params = { dockerfile: 'Dockerfile', test_image: 'node:22', test_command: 'npm test' };
const { stamped } = planned(
  { source: { git: GIT }, params },
  { chain: scanningChain, settings: (chart) => ({ resources: withGate(chart) }) },
);

/** Each step of each Task outside `publish`, with its Task's step template applied. */
export const STEPS = ['module-change', 'test', 'image', 'scan'].flatMap((resource) => {
  const { taskSpec, podTemplate } = stamped(resource).spec;
  return taskSpec.steps.map((step: any) => ({ ...taskSpec.stepTemplate, ...step, resource, podTemplate }));
});
