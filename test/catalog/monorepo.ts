import { join } from 'node:path';
import { fetched, planned, withGate } from './platform';
import { folderWith } from '../support/folders';
import { Repository } from '../support/git-host/repository';
import { runTask, type RunOptions } from '../support/task-runner';

export const newRepository = () => new Repository(join(folderWith({}), 'shop.git'));

/** Commits to main, and returns the commit. */
export function commit(repository: Repository, files: Record<string, string>) {
  repository.commit(files);
  return repository.tips().main;
}

interface Module extends RunOptions {
  readonly subPath?: string;
  readonly params?: object;
  readonly url?: string;
  readonly revision?: string;
}

/** Runs the gate's Task as the chain stamps it once Flux has fetched the tip of main. */
export function lastChange(repository: Repository, { subPath, params, url, revision, ...options }: Module) {
  const workload = { source: { git: { url: url ?? `file://${repository.path}` }, subPath }, params };
  const observed = [fetched('http://flux.example.com/tip.tar.gz', revision ?? `main@sha1:${repository.tips().main}`)];
  const { stamped } = planned(workload, { observed, settings: (chart) => ({ resources: withGate(chart) }) });
  return runTask(stamped('module-change'), options);
}
