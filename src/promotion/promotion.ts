import { Chart } from 'cdk8s';
import { Construct } from 'constructs';
import { addAccess } from './access';
import { branchWorkloads, type BranchesProps, type BranchWorkload } from './branches';
import type { Workload } from '../constructs';
import { chainFragment, type PromotionFragment } from './chain/fragment';
import { placesName } from './chain/places';
import { addDeliverables } from './chart-deliverables';
import { checkClashes } from './declaration/clashes';
import { EnvironmentList } from './declaration/environment-list';
import type { KnownEnvironment } from './declaration/environments';
import { unknownEnvironment } from './declaration/messages';
import { settingsOf, type ErasedPromotionProps, type PromotionProps } from './declaration/promotion-props';
import { targetDelivery } from './delivery/delivery';
import { publicFetchOf } from './delivery/fetching';
import { serveManualDeliverables } from './delivery/manual-deliverables';
import { nameFor } from './labels';
import { allTargets, modelOf, type Model, type Target } from './model';
import { scriptsByCluster } from './scripts';
import { refuse } from '../constructs/core/authoring-error';
import { runtimeView } from '../constructs/core/views';
import { markAsCluster } from '../constructs/install/clusters';
import { beforeChecks } from '../constructs/synth/synth-checks';
import { didYouMean } from '../manifests/near-miss';

/**
 * The environments that a Workload's configuration goes through. It makes the templates that a supply chain includes
 * as {@link Promotion.fragment}, and for each target a delivery with its templates, account and roles.
 */
export class Promotion<Repository = {}, Names extends string = string> extends Construct {
  /** For a supply chain: `chain.include('promote', promotion.fragment, { inputs: { config: 'config' } })`. */
  readonly fragment: PromotionFragment;
  /** @internal */
  readonly model: Model;

  private readonly separate = new Map<Target, Construct>();

  constructor(scope: Construct, id: string, props: PromotionProps<Repository, Names>) {
    super(scope, id);
    const erased = runtimeView<ErasedPromotionProps>(props);
    const settings = settingsOf(erased, id, Chart.of(this).namespace);
    this.model = modelOf(settings, EnvironmentList.collect(erased.environments, settings.repository));
    checkClashes(this.model);

    const scripts = scriptsByCluster(this, this.model);
    const shared = { scripts, publicFetch: publicFetchOf(this, this.model) };
    this.fragment = chainFragment(this, this.model, scripts());
    for (const target of allTargets(this.model)) {
      const group = new Construct(target.cluster ?? this, nameFor(this.model, target));
      addAccess(group, this.model, target, targetDelivery(group, this.model, target, shared));
      if (target.cluster) this.separate.set(target, group);
      if (target.cluster) markAsCluster(target.cluster);
    }
    beforeChecks(this, () => serveManualDeliverables(this, this.model, shared));
  }

  /**
   * Writes these Workloads' Deliverables into the charts of separate clusters. Without this, somebody must apply those
   * that the supply chain hands over in ConfigMaps.
   */
  addDeliverables(...workloads: readonly Workload[]): void {
    for (const workload of workloads) addDeliverables(this.model, this.separate, workload, placesName(this.model));
  }

  /** The props of a Workload for each ref of an app that starts in this environment. */
  branches<Name extends string>(environment: KnownEnvironment<Name, Names>, props: BranchesProps): BranchWorkload[] {
    const { environments, isSelective } = this.model;
    const [name, names] = [environment as string, environments.map((each) => each.name)];
    if (!names.includes(name)) {
      refuse(unknownEnvironment(name), didYouMean(name, names) ?? `It has: ${names.join(', ')}.`);
    }
    if (!isSelective) {
      refuse('No environment says which refs it accepts, so every Workload goes to all of them.', "Give one 'refs'.");
    }
    return branchWorkloads(this.model, environments[names.indexOf(name)], props);
  }
}
