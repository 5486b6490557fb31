// What the catalog and promotion both build their templates from, and users do not see. The linter lets promotion
// import this file and the catalog's entry point, and nothing else of the catalog.
export { DEPLOYED_KINDS, DEPLOY_PARAMS, deployingOf, type Deploying } from './delivery/deploying';
export { fetchedName } from './delivery/fetchers';
export { FLUX_COMPLETION, kustomization } from './delivery/flux-deployer';
export { KAPP_COMPLETION, filesOfConfigMap, kappApp } from './delivery/kapp-deployer';
export { ACCOUNT_PARAMS, accountOf, componentLabels, partName, type Owner, type TextMap } from './owner';
export { DELIVERABLE_KIND, handedOver } from './publish/deliverable';
export { DEFAULT_AUTHOR, GIT_HOSTS, encoded, gitOrder, sweepOrder, webhookOrder } from './publish/orders';
export { WRITER_INPUTS, contentOf, digestOf, revisionTemplate } from './publish/revision';
export {
  SCRIPTS_INPUT,
  SCRIPTS_WORKSPACE,
  scriptsTemplate,
  scriptsVolume,
  storedScripts,
  storedStep,
  type StoredScripts,
  type WriterJob,
} from './publish/stored-scripts';
export { STEP_TEMPLATE, WRITER_IMAGES, secretVolume } from './publish/task-parts';
export { RESULTS, gitTask, resultsEnv, sweepTask, webhookTask } from './publish/tasks';
export { GIT_PARAMS, GIT_SECRET_PARAMS, INTERVAL_PARAMS, gitRepository, gitSecretOf } from './source/flux-sources';
