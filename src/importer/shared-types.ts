import { type Code, type Entry, named } from './code/tree';
import { paramEntry } from './drafts/declarations';
import type { Declared } from './model/params';
import { variableName } from './names';
import type { Rehearsal } from './rehearsal';
import { entryOf, groupBy } from '../checks/collections';

/** The call that declares a param, less any `.optional()`, and the type inside it, if it is an object, a list or a map. */
function partsOf({ key = '', value }: Entry): { key: string; inner?: Code; around: (inner: Code) => Code } {
  if (value.kind !== 'call' || value.callee.kind !== 'member') return { key, around: () => value };
  const { callee, args } = value;
  if (callee.key === 'optional') {
    const parts = partsOf({ key, value: callee.of });
    return { ...parts, around: (inner) => ({ ...value, callee: { ...callee, of: parts.around(inner) } }) };
  }
  // `param.string()` inside a list or a map is no longer than a name for it.
  const [first, ...rest] = args;
  const isLong =
    callee.key === 'object' ||
    (['list', 'map'].includes(String(callee.key)) && first.kind === 'call' && first.args.length > 0);
  return {
    key: JSON.stringify([key, first]),
    inner: isLong ? first : undefined,
    around: (inner) => ({ ...value, args: [inner, ...rest] }),
  };
}

/** Declares once the type of a param that several templates read. Each keeps its own default. */
export class SharedTypes {
  private readonly users: ReadonlyMap<string, readonly unknown[]>;
  private readonly variables = new Map<string, string>();

  constructor(
    private readonly app: Rehearsal,
    declared: readonly Declared[],
  ) {
    this.users = groupBy(declared.map(paramEntry), (entry) => partsOf(entry).key);
  }

  readonly codeOf = (param: Entry): Code | undefined => {
    const { key, inner, around } = partsOf(param);
    if (inner === undefined || (this.users.get(key)?.length ?? 0) < 2) return undefined;
    const name = variableName(param.key ?? '', inner.kind === 'map' ? 'Fields' : 'Item');
    return around(named(entryOf(this.variables, key, () => this.app.declare('params', [name], inner).variable)));
  };
}
