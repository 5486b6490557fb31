import type { Construct } from 'constructs';
import { deliverableOf } from './deliverable';
import { destinationOf, knownParams, PLACE_PARAMS, type Destination } from './destinations';
import { LABELS, labelFor } from './labels';
import type { Environment, Model, Target } from './model';
import { Deliverable, type DeliverableProps, SupplyChain, type Workload } from '../constructs';
import { refuse } from '../constructs/core/authoring-error';
import { typedView } from '../constructs/core/views';
import type { JsonObject } from '../manifests/json';
import { containsStandIn } from '../manifests/stand-in';
import { asText, mapOf, mapsOf } from '../manifests/unvalidated';

/** The settings of the Workload's chain, and then of its resource that has this template, if the app has that chain. */
function chainSettings(workload: Workload, template: string): JsonObject[] {
  const chain = workload.node.root.node
    .findAll()
    .find((each): each is SupplyChain => each instanceof SupplyChain && each.name === workload.intended?.name);
  const spec = mapOf(chain?.render().spec);
  const resource = mapsOf(spec.resources).find(({ templateRef }) => mapOf(templateRef).name === template);
  return [...mapsOf(spec.params), ...mapsOf(resource?.params)];
}

/** The gitops_* params as the controller will merge them, so that the Deliverable reads where the writer writes. */
function paramsOf(workload: Workload, template: string): { readonly [name: string]: string } {
  const [settings, own] = [chainSettings(workload, template), mapsOf(mapOf(workload.render().spec).params)];
  const entries = Object.keys(PLACE_PARAMS).map((name) => {
    const [setting, given] = [settings, own].map((list) => list.findLast((entry) => entry.name === name));
    const value = asText(setting?.value ?? given?.value ?? setting?.default ?? '');
    if (!containsStandIn(value)) return [name, value];
    return refuse(
      `Param '${name}' is a Pulumi Output, so the Deliverables of '${workload.name}' cannot be worked out here.`,
      'Give it a plain value, or apply the Deliverables that the supply chain hands over.',
    );
  });
  return Object.fromEntries(entries);
}

/** Writes a Workload's Deliverable into the scope of each target that it goes to. */
export function addDeliverables(
  model: Model,
  scopes: ReadonlyMap<Target, Construct>,
  workload: Workload,
  placesTemplate: string,
): void {
  const { name } = workload;
  const { labels = {} } = workload.render().metadata;
  const params = knownParams(paramsOf(workload, placesTemplate));
  const subject = {
    name,
    app: labels[LABELS.app] ?? name,
    destination: (environment: Environment): Destination => destinationOf(model, environment, name, params),
    label: (key: string): string => labels[key],
  };
  for (const [target, scope] of scopes) {
    if (model.isSelective && labels[labelFor(target.environment)] === undefined) continue;
    const id = `deliverable-${name}`;
    if (scope.node.tryFindChild(id)) {
      refuse(
        `Environment '${target.environment.name}' already has a Deliverable for a Workload called '${name}'.`,
        'Add each Workload once. Two with one name would also write to one folder, so rename one.',
      );
    }
    new Deliverable(
      scope,
      id,
      typedView<DeliverableProps>({ ...deliverableOf(model, target, subject), namespace: target.namespace }),
    );
  }
}
