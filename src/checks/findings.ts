import { entryOf, groupBy } from './collections';
import type { Scene } from './model/scene';
import type { Spot } from './model/spot';
import type { Complaint, Report, Rule } from './rule';
import type { Finding, Severity } from '../manifests/finding';
import type { Manifest } from '../manifests/meta';
import { printable } from '../manifests/printable';

interface Entry extends Complaint {
  readonly rule: Rule;
  readonly severity: Severity;
}

/** Collects complaints, so that one mistake gives one finding however many rules and owners come upon it. */
export class Findings {
  private readonly entries: Entry[] = [];
  private readonly stated = new Map<Manifest, Set<string>>();
  private readonly shared = new Map<Manifest, Map<string, Entry[]>>();

  constructor(private readonly scene: Scene) {}

  reporter(rule: Rule): Report {
    return (complaint) => {
      const severity = complaint.severity ?? rule.severity;
      const { at } = complaint;
      this.add({
        ...complaint,
        at: at.owner && this.scene.borrowed.has(at.manifest) ? { ...at.owner, shared: at.shared } : at,
        rule,
        severity: severity === 'error' && at.uncertain ? 'warning' : severity,
      });
    };
  }

  /** What has been reported since the last call, without what is suppressed. */
  take(): Finding[] {
    const groups = [...this.shared.values()].flatMap((byKey) => [...byKey.values()]);
    const entries = [...this.entries.splice(0), ...groups.flatMap((group) => this.merge(group))];
    this.shared.clear();
    return entries.filter(({ at }) => !this.scene.borrowed.has(at.manifest)).map((entry) => this.findingOf(entry));
  }

  private add(entry: Entry): void {
    const { at, topic } = entry;
    const written = at.shared?.spot ?? at;
    if (topic === undefined && this.scene.faults.at(written)) return;
    if (this.stated.get(written.manifest)?.has(keyOf(entry, written))) return;
    if (at.shared) {
      const groups = entryOf(this.shared, written.manifest, () => new Map());
      entryOf(groups, keyOf(entry, written), () => []).push(entry);
      return;
    }
    this.state(entry);
    // Its author says that a suppressed mistake is none, so what depends on that field is still judged.
    if (this.isSuppressed(entry)) return;
    this.entries.push(entry);
    if (entry.severity === 'error') this.scene.faults.add(at);
    for (const other of entry.explains ?? []) this.scene.faults.add(other);
  }

  /** False when the same has been said of that field before. */
  private state(entry: Entry): boolean {
    const keys = entryOf(this.stated, entry.at.manifest, () => new Set());
    return keys.size < keys.add(keyOf(entry, entry.at)).size;
  }

  /** One fault of a template, as it shows with each of several owners. */
  private merge(group: readonly Entry[]): Entry[] {
    const left = group.filter((entry) => !this.isSuppressed(entry));
    if (left.length === 0) return [];
    const { spot, users } = left[0].at.shared!;
    const places = groupBy(left, ({ at }) => at.manifest);
    const isEachOwners = places.size < 2 || left.length * 2 <= users || this.scene.borrowed.has(spot.manifest);
    if (isEachOwners) return left.filter((entry) => this.state(entry));
    const others = left.length === 2 ? 'one more owner' : `${left.length - 1} more owners`;
    return [{ ...left[0], at: spot, cause: `${left[0].cause} The same goes for ${others}.` }];
  }

  private isSuppressed({ rule, at }: Entry): boolean {
    return [at, at.shared?.spot].some((each) => each && this.scene.suppressions.use(each.manifest, rule.id));
  }

  private findingOf({ rule, severity, at, cause, fix }: Entry): Finding {
    const message = `${printable(cause[0].toUpperCase() + cause.slice(1))}\n${printable(fix)}`;
    return { rule: rule.id, severity, message, ...this.scene.place(at) };
  }
}

function keyOf({ rule, topic = '' }: Entry, { path }: Spot): string {
  return [rule.id, topic, ...path].join('\0');
}
