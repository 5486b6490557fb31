import type { Construct } from 'constructs';
import { CARTO_API_VERSION, type OwnerKind, type SourceSpec } from '../../manifests/carto';
import { BLUEPRINT_KINDS } from '../blueprints/blueprint';
import type { BlueprintContract } from '../blueprints/contract';
import { checkParamValue } from '../blueprints/param-problems';
import { platformOf } from '../blueprints/platform';
import { impliedLabels } from '../blueprints/selector';
import { isDeferred, type Deferrable } from '../core/deferred';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';
import { missingField, missingParam } from '../core/messages';
import { writtenValue } from '../params/ignored';
import type { IntendedBlueprint } from '../synth/misselection';

/** What Workloads and Deliverables share. */
export interface OwnerProps extends NamespacedObjectProps {
  /**
   * Labels beside those that the blueprint's selector asks for.
   * @default - the chart's labels
   */
  readonly labels?: { readonly [key: string]: string };
  /**
   * Where the source is: in Git, or in an image.
   * @default - none
   */
  readonly source?: Deferrable<SourceSpec>;
  /**
   * The account that stamps this owner's objects.
   * @default - the blueprint's account, or else 'default'
   */
  readonly serviceAccountName?: string;
}

const PROPS = ['params', 'source', 'serviceAccountName'];
const PROPS_OF = { Workload: ['supplyChain', ...PROPS], Deliverable: ['delivery', ...PROPS] };

/** What a Pulumi Output holds is not known yet, so it counts as having every field. */
function isSet(spec: object, field: string): boolean {
  let value: unknown = spec;
  for (const key of field.split('.')) {
    value = (value as Record<string, unknown>)[key];
    if (value === undefined || value === null) return false;
    if (isDeferred(value)) break;
  }
  return true;
}

const intentions = new WeakMap<BlueprintContract, IntendedBlueprint>();

function intentionOf(contract: BlueprintContract): IntendedBlueprint {
  const { blueprint, name, selector } = contract;
  const intended = intentions.get(contract) ?? {
    kind: BLUEPRINT_KINDS[blueprint],
    name,
    selector,
    labels: impliedLabels(selector),
  };
  intentions.set(contract, intended);
  return intended;
}

/** What Workloads and Deliverables share. */
export abstract class OwnerObject extends ManifestObject {
  protected constructor(
    scope: Construct,
    id: string,
    kind: OwnerKind,
    blueprint: BlueprintContract | undefined,
    props: OwnerProps & { readonly params?: object },
    ownSpec: object = {},
  ) {
    const intended = blueprint && intentionOf(blueprint);
    // This runs for each owner, and `Object.assign` is several times faster than a spread that adds keys.
    const labels = Object.assign({}, intended?.labels, props.labels);
    super(
      scope,
      id,
      {
        apiVersion: CARTO_API_VERSION,
        kind,
        scope: 'namespace',
        props: PROPS_OF[kind].concat(Object.keys(ownSpec)),
      },
      Object.assign({}, props, { labels }),
    );
    const params = Object.entries(props.params ?? {}).filter(([, value]) => value !== undefined);
    const spec = Object.assign({ serviceAccountName: props.serviceAccountName, source: props.source }, ownSpec, {
      params: params.length === 0 ? undefined : params.map(([name, value]) => ({ name, value: writtenValue(value) })),
    });
    this.define(spec);
    if (blueprint === undefined || intended === undefined) return;

    this.checkParams(blueprint, params);
    for (const field of blueprint.needs.filter((need) => !isSet(spec, need))) {
      const fix = `Set it, or use a ${blueprint.blueprint} that does without it.`;
      this.problems.push({ rule: 'owner-field', cause: missingField(field), fix });
    }
    this.intended = intended;
    if (!this.sharesAppWith(blueprint)) {
      this.existing.push({
        kind: intended.kind,
        name: intended.name,
        matchLabels: intended.labels,
        get platform() {
          return platformOf(blueprint);
        },
      });
    }
  }

  private checkParams({ readings, blueprint }: BlueprintContract, params: readonly [string, unknown][]): void {
    for (const given of params) checkParamValue(this, readings, blueprint, given);
    if (this.problems.some(({ rule }) => rule === 'param-unused')) return;
    for (const { name, state, declaration } of readings) {
      if (state !== 'required' || params.some(([given]) => given === name)) continue;
      const about = declaration.description === undefined ? '' : ` (${declaration.description})`;
      const fix = `Give '${name}'${about} under 'params', here or in the ${blueprint}.`;
      this.problems.push({ rule: 'param-missing', cause: missingParam(name, blueprint), fix });
    }
  }
}
