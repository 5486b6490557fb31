import type { Admission } from './context';
import { judgeParamName } from './declarations';
import { judgeArrayUse, judgeDeclaredUse, stepsOf } from './step';
import { type Declared, declaredBy, Scope } from './uses';
import type { Field } from '../../admission/field';
import { quote } from '../../words';
import { typeOfValue } from '../values';

interface Entry extends Declared {
  readonly at: Field;
  /** The type of its value or default, if it has one. */
  readonly holds?: string;
}

/**
 * The params of a run that has an inline spec. The webhook puts all of them in one table, whichever task they belong
 * to, and the first of each name decides its type.
 */
export class InlineParams {
  private readonly entries = new Map<string, Entry>();
  private isComplete = true;

  constructor(private readonly admission: Admission) {}

  get scope(): Scope {
    return new Scope(this.admission, [...this.entries.values()], this.isComplete);
  }

  give(params: Field): void {
    this.isComplete &&= params.names !== undefined;
    for (const at of params.items) {
      const [name, value] = [at.get('name').text, at.get('value')];
      const type = value.isUnknown ? 'unknown' : typeOfValue(value);
      const keys = type === 'object' ? new Set(value.members.map(({ key }) => key)) : undefined;
      const first = this.entries.get(name);
      if (first === undefined) {
        if (value.value === undefined) this.admission.structure.require(at, 'value');
        this.entries.set(name, { at, name, type, keys, holds: type });
      } else if (keys?.size && first.type !== 'unknown') {
        if (first.holds !== 'object' || first.keys === undefined) this.clash(value, first);
        this.entries.set(name, { ...first, keys: new Set([...(first.keys ?? []), ...keys]) });
      }
    }
  }

  declare(params: Field): void {
    this.isComplete &&= params.names !== undefined;
    for (const at of params.items) {
      const [declared, value] = [declaredBy(at), at.get('default')];
      const first = this.entries.get(declared.name);
      const holds = value.isMissing && value.value !== '' ? undefined : typeOfValue(value);
      if (first === undefined) {
        this.entries.set(declared.name, { ...declared, at, holds });
        continue;
      }
      if (holds === 'object' && value.members.length > 0 && first.holds === undefined) this.clash(value, first);
      if (first.type === 'object' && declared.type !== 'object') {
        this.clash(at.get('name'), first);
      } else if (declared.type === 'object' && (first.type === 'object' || holds === 'object')) {
        this.admission.structure.require(at, 'properties');
      }
      if (first.type === 'object') this.entries.set(declared.name, { ...first, keys: declared.keys });
    }
  }

  judgeSteps(spec: Field): void {
    if (!spec.get('steps').isGiven) return;
    for (const entry of this.entries.values()) {
      judgeParamName(this.admission, entry.at, entry);
      if (entry.type === 'object' && entry.keys === undefined) this.admission.structure.require(entry.at, 'properties');
    }
    const { scope } = this;
    for (const step of stepsOf(spec)) {
      judgeArrayUse(scope, step);
      judgeDeclaredUse(scope, step);
    }
  }

  private clash(at: Field, { name, type, holds }: Entry): void {
    const other = `of type ${type}${holds ? '' : ' with no value'}`;
    const what = `clashes with an earlier param ${quote(name)} ${other}, which in an inline spec is the same param`;
    this.admission.structure.refuse(at, what, 'Give both one type and a value, or rename one of them.');
  }
}
