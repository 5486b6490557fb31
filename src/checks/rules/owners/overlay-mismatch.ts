import type { JsonObject } from '../../../manifests/json';
import { apiGroupOf } from '../../../manifests/meta';
import { environmentsOf, OVERLAY_KINDS } from '../../../manifests/promotion';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText, listOf, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { missedFields, type Promoted, promotedIn } from '../../../plan';
import { blameOwner } from '../../model/stamp';
import { rule } from '../../rule';
import { quote, quoteAll, series } from '../../words';

interface Mismatch {
  readonly topic: string;
  /** Completes "the overlay of environment 'dev' …". */
  readonly what: string;
  readonly fix: string;
}

const nameOf = ({ metadata }: JsonObject): string => asText(mapOf(metadata).name);
const identityOf = (object: JsonObject): string =>
  `${apiGroupOf(asText(object.apiVersion))} ${asText(object.kind)} ${nameOf(object)}`;

/** Whether the deployer may make other objects of the files than those that they show. */
function isIndirect({ objects }: Promoted, files: JsonObject): boolean {
  const isUnsure = (each: JsonObject): boolean =>
    containsStandIn(identityOf(each)) || each.items !== undefined || !mapOf(each.metadata).name;
  return (
    objects.some(isUnsure) ||
    Object.entries(files).some(([name, text]) => /^kustomization\./.test(name) || asText(text).includes('#@'))
  );
}

function misses(promoted: Promoted, overlay: JsonObject, workload: string): Mismatch[] {
  const fields = missedFields(promoted, overlay, workload);
  if (fields.length === 0) return [];
  const isScaling = fields[0] === 'replicas';
  const kinds = [
    'Deployment',
    'StatefulSet',
    'Knative Service',
    ...(isScaling ? [] : listOf(overlay.kinds).map(asText)),
  ];
  const other = promoted.objects.find(
    (each) => nameOf(each) === workload && Object.hasOwn(OVERLAY_KINDS, asText(each.kind)),
  );
  const limit = "limit the overlay with 'apps'";
  const fix =
    other === undefined
      ? `Give the app's object the Workload's name, or ${limit}.`
      : isScaling
        ? `A ${other.kind} has no replicas. Leave them out, or ${limit}.`
        : `Add kinds: ['${other.kind}'] to the overlay.`;
  const what = `sets ${quoteAll(fields)}, but the promoted files have no ${series(kinds, 'or')} called ${quote(workload)} to change`;
  return [{ topic: 'app', what, fix }];
}

function duplicates({ objects }: Promoted, overlay: JsonObject): Mismatch[] {
  const promoted = new Set(objects.map(identityOf));
  return mapsOf(overlay.objects)
    .filter((object) => promoted.has(identityOf(object)))
    .map((object) => ({
      topic: identityOf(object),
      what: `adds the ${asText(object.kind)} ${quote(nameOf(object))}, which the promoted files have too. It replaces nothing, so the deployer is given both`,
      fix: 'Give it another name, or leave that object out of the promoted files and add it in each environment.',
    }));
}

const isEmpty = ({ env, resources, replicas, objects }: JsonObject): boolean =>
  replicas === undefined && listOf(env).length + listOf(objects).length + Object.keys(mapOf(resources)).length === 0;

export const overlayMismatch = rule({
  id: 'overlay-mismatch',
  severity: 'warning',
  summary: "A promotion's overlay finds no app to change, or adds an object that the promoted files have too.",
  planned({ outcome, embedded }, report) {
    for (const stamping of outcome.stampings) {
      const { owner, plan, template } = stamping;
      const environments = environmentsOf(plan.stamped);
      if (environments.every(({ targets }) => targets.every(({ overlay }) => isEmpty(overlay)))) continue;
      const files = mapOf(plan.stamped?.data);
      const promoted = promotedIn(files, owner.plan.name, (text) => embedded.encodings.decode(text));
      if (isIndirect(promoted, files)) continue;
      for (const { name, targets } of environments) {
        const all = targets.flatMap(({ overlay }) => [
          ...misses(promoted, overlay, owner.plan.name),
          ...duplicates(promoted, overlay),
        ]);
        for (const { topic, what, fix } of new Map(all.map((each) => [each.topic, each])).values()) {
          report({
            at: blameOwner(stamping, ['metadata', 'name'], template.at()),
            topic: `${name} ${topic}`,
            cause: `For ${owner.title}, an overlay of environment ${quote(name)} ${what}.`,
            fix,
          });
        }
      }
    }
  },
});
