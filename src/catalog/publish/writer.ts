import type { Construct } from 'constructs';
import { bundleOf, DESTINATION_PARAMS, folderOf, goesToGit, repositoryOf, whenComplete } from './destination';
import { bundleOrder, DEFAULT_AUTHOR, gitOrder } from './orders';
import { contentOf, WRITER_INPUTS } from './revision';
import { scriptsVolume, type WriterTools } from './stored-scripts';
import { secretVolume } from './task-parts';
import { bundleTask, gitTask } from './tasks';
import { fn, param, SourceTemplate, tekton, text, type TemplateContract } from '../../constructs';
import { givenOr } from '../../constructs/references/fn';
import { ACCOUNT_PARAMS, accountOf, componentLabels } from '../owner';

const PARAMS = {
  ...DESTINATION_PARAMS,
  ...ACCOUNT_PARAMS,
  ca_cert_data: param.string().optional().describe('A private CA of the Git host or the registry, as PEM.'),
  gitops_user_name: param.string(DEFAULT_AUTHOR.userName),
  gitops_user_email: param.string(DEFAULT_AUTHOR.userEmail),
  gitops_commit_message: param.string().optional(),
  gitops_commit_strategy: param.enum(['direct', 'pull_request'], 'direct'),
  gitops_commit_branch: param.string().optional().describe('The branch that a pull request comes from.'),
  gitops_pull_request_title: param.string().optional(),
  gitops_pull_request_body: param.string(''),
};

/** Writes the files to Git or to a bundle. It outputs that place, and the digest of the files or of the bundle. */
export function writerTemplate(
  scope: Construct,
  id: string,
  name: string,
  tools: WriterTools,
): TemplateContract<'source', typeof WRITER_INPUTS, typeof PARAMS, never> {
  return new SourceTemplate(scope, id, {
    name,
    inputs: WRITER_INPUTS,
    params: PARAMS,
    lifecycle: 'tekton',
    template: (context) => {
      const { workload, deliverable, params } = context;
      const isGit = goesToGit(context);
      const [repository, folder, image] = [repositoryOf(context), folderOf(context), bundleOf(context)];
      const app = text`${workload.metadata.namespace}/${workload.metadata.name}`;
      const run = {
        metadata: {
          generateName: text`${workload.metadata.name}-${name}-`,
          labels: componentLabels(deliverable, 'config-writer'),
          annotations: {
            'cdk8s-cartographer/destination': whenComplete(context, fn.when(isGit, repository, image)),
            // For people and for the plan, in which the order is not yet known.
            'cdk8s-cartographer/branch': fn.when(isGit, params.gitops_branch),
            'cdk8s-cartographer/folder': fn.when(isGit, folder),
          },
        },
        serviceAccountName: accountOf(deliverable, params),
        podTemplate: { automountServiceAccountToken: false },
      };
      const content = { ...contentOf(context), ca: fn.ifSet(params.ca_cert_data) };
      const order = gitOrder({
        ...content,
        repository,
        folder,
        branch: params.gitops_branch,
        userName: givenOr(params.gitops_user_name, DEFAULT_AUTHOR.userName),
        userEmail: params.gitops_user_email,
        message: givenOr(params.gitops_commit_message, `Publish ${app}`),
        pullRequest: fn.when(fn.eq(params.gitops_commit_strategy, 'pull_request'), {
          host: params.gitops_server_kind,
          server: fn.ifSet(params.gitops_server_address),
          branch: givenOr(params.gitops_commit_branch, `publish/${app}`),
          title: givenOr(params.gitops_pull_request_title, `Publish ${app}`),
          body: params.gitops_pull_request_body,
        }),
      });
      const toGit = tekton.taskRun({
        ...run,
        task: gitTask(tools),
        params: { order },
        workspaces: { scripts: scriptsVolume(context), secret: secretVolume(params.gitops_ssh_secret) },
      });
      const toBundle = tekton.taskRun({
        ...run,
        task: bundleTask(tools),
        params: { order: bundleOrder({ ...content, image }) },
        workspaces: { scripts: scriptsVolume(context), bundle: { emptyDir: {} } },
      });
      return { ...toGit, spec: fn.when(isGit, toGit.spec, toBundle.spec) };
    },
    urlPath: '.metadata.annotations.cdk8s-cartographer/destination',
    revisionPath: (run) => tekton.result(run, 'revision'),
  });
}
