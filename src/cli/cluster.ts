// What the commands that read a cluster share.
import { type Invocation, UsageError } from './command';
import { Api } from '../cluster/api/api';
import { ClusterError, Refusal } from '../cluster/api/errors';
import { withoutCredentials } from '../cluster/screen/redact';
import type { Screen } from '../cluster/screen/screen';

/** Where lines are not wrapped by a terminal, as in a CI log. */
const PIPE_COLUMNS = 100;

export function screenOf({ isTTY, columns }: NodeJS.WriteStream = process.stdout): Screen {
  const { NO_COLOR, FORCE_COLOR, TERM, COLUMNS } = process.env;
  const isForced = FORCE_COLOR ? FORCE_COLOR !== '0' : undefined;
  return {
    columns: Math.max(40, (isTTY ? columns : Number(COLUMNS)) || PIPE_COLUMNS),
    colour: !NO_COLOR && (isForced ?? (isTTY === true && TERM !== 'dumb')),
  };
}

/** Connects as the flags say, and leaves no connection open. */
export async function withCluster<Result>(
  { flags, progress }: Invocation,
  work: (api: Api) => Promise<Result>,
): Promise<Result> {
  const [kubeconfig, context, namespace] = ['kubeconfig', 'context', 'namespace'].map((name) => flags.get(name)?.[0]);
  if (namespace !== undefined && !/^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/.test(namespace)) {
    throw new UsageError(`'${namespace}' is not a namespace's name.\nIt has lower-case letters, digits and dashes.`);
  }
  let api: Api | undefined;
  try {
    api = await Api.connect({ kubeconfig, context, namespace, allNamespaces: flags.has('all-namespaces') });
    progress.update(`Reading ${api.server}`);
    return await work(api);
  } catch (error) {
    if (error instanceof ClusterError) throw new UsageError(withoutCredentials(error.message));
    if (!(error instanceof Refusal)) throw error;
    throw new UsageError(
      `${api?.server} answers ${error.code}: ${withoutCredentials(error.message)}\nCheck the cluster and the login, and try again.`,
    );
  } finally {
    api?.connection.close();
  }
}
