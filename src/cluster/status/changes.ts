import { outputText } from './text';
import type { StatusReport } from './types';

export interface Change {
  readonly time: string;
  readonly owner: string;
  readonly resource?: string;
  readonly state: string;
  readonly message?: string;
}

function entriesOf({ owners, promotions }: StatusReport): Map<string, Omit<Change, 'time'>> {
  const entries = owners.flatMap(({ kind, namespace, name, state, cause, resources, stuckAt }) => {
    const owner = `${kind} ${namespace}/${name}`;
    const ofResources = resources.map((each) => ({
      owner,
      resource: each.name,
      state: each.state,
      message: [each.cause?.summary ?? outputText(each.outputs), each.cause?.url].filter(Boolean).join(' '),
    }));
    return [...ofResources, { owner, resource: undefined, state, message: stuckAt ? `at ${stuckAt}` : cause?.summary }];
  });
  const held = promotions.flatMap(({ name: promotion, apps }) =>
    apps.flatMap(({ name, environments }) =>
      environments.flatMap(({ name: environment, next }) =>
        next?.state === 'held'
          ? {
              owner: `Promotion ${promotion}`,
              resource: `${name}.${environment}`,
              state: next.state,
              message: `${next.summary} ${next.url}`,
            }
          : [],
      ),
    ),
  );
  return new Map([...entries, ...held].map((entry) => [`${entry.owner} ${entry.resource}`, entry]));
}

/** What differs between two reports. With no earlier one, it is everything. */
export function changesBetween(before: StatusReport | undefined, after: StatusReport): Change[] {
  const old = before ? entriesOf(before) : new Map<string, Omit<Change, 'time'>>();
  const next = entriesOf(after);
  const gone = [...old].filter(([key, { resource }]) => !resource && !next.has(key));
  return [
    ...[...next]
      .filter(([key, entry]) => JSON.stringify(entry) !== JSON.stringify(old.get(key)))
      .map(([, entry]) => entry),
    ...gone.map(([, { owner }]) => ({ owner, state: 'deleted' })),
  ].map((entry) => ({ time: after.time, ...entry }));
}

export function changeLine({ time, owner, resource, state, message }: Change): string {
  const words = [time.slice(11, 19), owner, resource, state, message?.replaceAll('\n', ' ')];
  return `${words.filter(Boolean).join('  ')}\n`;
}
