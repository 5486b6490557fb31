import { checkEnvironment } from './environment-problems';
import { duplicateEnvironment, unknownTarget, unknownUpstream } from './messages';
import type { ErasedEnvironmentProps, GitOpsRepository } from './settings';
import { type ListCall, reportIfDiscarded } from '../../constructs/blueprints/discarded';
import { refuse } from '../../constructs/core/authoring-error';
import { CallSite } from '../../constructs/core/call-site';
import { callTyped } from '../../constructs/core/views';
import { didYouMean } from '../../manifests/near-miss';
import { checkOverlay } from '../overlays/overlay';
import type { OverlaySource } from '../overlays/overlay-types';

/** One call of `add`, with the overlays that have been given for it. */
export interface Declared {
  readonly name: string;
  readonly props: ErasedEnvironmentProps;
  readonly site: CallSite;
  readonly overlays: readonly { readonly target?: string; readonly overlay: OverlaySource }[];
}

/** `Environments`, at run time. */
export class EnvironmentList {
  /** Runs the `environments` function of a promotion. */
  static collect(environments: (list: never) => unknown, repository: GitOpsRepository): readonly Declared[] {
    const start = new EnvironmentList(repository, []);
    const list = typeof environments === 'function' ? callTyped(environments, start) : undefined;
    if (list instanceof EnvironmentList && list.declared.length > 0) {
      list.reportDiscarded();
      return list.declared;
    }
    return refuse(
      "'environments' must be a function that returns the list that it builds, with at least one environment.",
      "Write it as (environments) => environments.add('dev').add(...).",
    );
  }

  /** The lists that were made from this one, each with the call that made it. */
  private readonly derived = new Map<EnvironmentList, ListCall>();

  private constructor(
    private readonly repository: GitOpsRepository,
    private readonly declared: readonly Declared[],
    private readonly parent?: EnvironmentList,
  ) {}

  add(name: string, props: ErasedEnvironmentProps = {}): EnvironmentList {
    if (this.declared.some((earlier) => earlier.name === name)) {
      refuse(duplicateEnvironment(name), 'Rename one of them.');
    }
    checkEnvironment(name, props, this.repository);
    for (const upstream of props.after ?? []) this.find(upstream);
    const added = { name, props, site: new CallSite(), overlays: [] };
    return this.derive(added, [...this.declared, added]);
  }

  overlay(place: string, overlay: OverlaySource): EnvironmentList {
    const [name, target] = place.split(/\/(.*)/s) as [string, string?];
    const found = this.find(name);
    const targets = Object.keys(found.props.targets ?? {});
    if (target !== undefined && !targets.includes(target)) {
      refuse(unknownTarget(name, target), didYouMean(target, targets) ?? "Add it to the environment's 'targets'.");
    }
    checkOverlay(overlay);
    const overlaid = { ...found, overlays: [...found.overlays, { target, overlay }] };
    return this.derive(
      { name: place, site: new CallSite() },
      this.declared.with(this.declared.indexOf(found), overlaid),
    );
  }

  private derive(call: ListCall, declared: readonly Declared[]): EnvironmentList {
    const list = new EnvironmentList(this.repository, declared, this);
    this.derived.set(list, call);
    return list;
  }

  private reportDiscarded(kept?: EnvironmentList): void {
    for (const [list, call] of this.derived) if (list !== kept) reportIfDiscarded(call, 'environment');
    this.parent?.reportDiscarded(this);
  }

  private find(name: string): Declared {
    const names = this.declared.map((earlier) => earlier.name);
    return (
      this.declared[names.indexOf(name)] ??
      refuse(unknownUpstream(name), didYouMean(name, names) ?? 'Add that environment before this line.')
    );
  }
}
