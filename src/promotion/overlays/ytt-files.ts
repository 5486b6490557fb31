import { partsUsed, withOverlay, withoutEmptyFields, type Merged, type OverlayPart } from './overlay';
import type { OverlayNames } from './overlay-types';
import { fn, text, type Reference, type Text } from '../../constructs';
import { OVERLAY_KINDS } from '../../manifests/promotion';
import type { Target } from '../model';

/** The program has no part that none of the target's overlays needs. */
type Used = ReadonlySet<OverlayPart>;

/** The values are in a file of their own, so that no text of a user's is ever read as ytt. */
const START = `#@ load("@ytt:data", "data")
#@ load("@ytt:overlay", "overlay")
#@ load("@ytt:yaml", "yaml")
#@ given = yaml.decode(data.read("overlay.json"))
#@ app = lambda version, kind: overlay.subset({"apiVersion": version, "kind": kind, "metadata": {"name": given["name"]}})
#@ scaled = overlay.or_op(app("apps/v1", "Deployment"), app("apps/v1", "StatefulSet"))
#@ knative = app("serving.knative.dev/v1", "Service")`;

const OBJECTS = `#@ for/end each in given["objects"]:
--- #@ each`;

const ENV = `env:
#@ for/end variable in given["env"]:
#@overlay/match by="name", missing_ok=True
#@overlay/replace or_add=True
- #@ variable`;

const RESOURCES = 'resources: #@ given["resources"]';

const REPLICAS = `#@overlay/match by=scaled, expects="0+"
---
spec:
  #@overlay/match missing_ok=True
  replicas: #@ given["replicas"]

#@overlay/match by=knative, expects="0+"
#@overlay/match-child-defaults missing_ok=True
---
spec:
  template:
    metadata:
      annotations:
        autoscaling.knative.dev/min-scale: #@ str(given["replicas"])`;

const indented = (lines: string): string => lines.replace(/^/gm, '  ');

/** Only where overlays differ by app can a part that one of them needs be out of place. */
function ifGiven(used: Used, test: string, lines: string): string {
  return used.has('apps') ? `#@ if ${test}:\n${lines}\n#@ end` : lines;
}

function containerOverlay(used: Used, matcher: string, expects: string, pod: readonly string[]): string {
  const fields = [
    ...(used.has('env') ? [ifGiven(used, '"env" in given', ENV)] : []),
    ...(used.has('resources') ? [ifGiven(used, '"resources" in given', RESOURCES)] : []),
  ];
  const first = `containers:
#@overlay/match by=overlay.index(0)
#@overlay/match-child-defaults missing_ok=True
-
${indented(fields.join('\n'))}`;
  const nested = [...pod, 'spec'].reduceRight((inner, key) => `${key}:\n${indented(inner)}`, first);
  return `#@overlay/match by=${matcher}, expects=${expects}\n---\n${nested}`;
}

function containers(used: Used): string {
  const usual = (expects: string): string =>
    containerOverlay(used, 'overlay.or_op(knative, scaled)', expects, ['spec', 'template']);
  if (!used.has('kinds')) return usual('"1+"');
  const others = Object.entries(OVERLAY_KINDS).flatMap(([kind, { apiVersion, pod }]) => [
    `#@ if "${kind}" in given.get("kinds", []):`,
    containerOverlay(used, `app("${apiVersion}", "${kind}")`, '"0+"', pod),
    '#@ end',
  ]);
  // An app is of only one of the kinds, so none of them can be required.
  return [usual('"0+" if "kinds" in given else "1+"'), ...others].join('\n');
}

function program(used: Used): string {
  const parts = [
    START,
    used.has('objects') && ifGiven(used, '"objects" in given', OBJECTS),
    (used.has('env') || used.has('resources')) &&
      ifGiven(used, '"env" in given or "resources" in given', containers(used)),
    used.has('replicas') && ifGiven(used, '"replicas" in given', REPLICAS),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** JSON with a line for each field. */
function valuesFile(merged: Merged, name: OverlayNames['name']): Reference<string> {
  const given = Object.entries({ ...withoutEmptyFields(merged), name });
  return text`{${given.map(([key, value]) => `"${key}":${fn.toJson(value)}`).join(',\n')}}`;
}

/** The files of the ConfigMap that kapp-controller gives to ytt, beside the promoted ones. */
export function yttFiles({ overlays }: Target, names: OverlayNames): { readonly [file: string]: Text } | undefined {
  if (overlays.length === 0) return undefined;
  return {
    'overlay.yaml': program(partsUsed(overlays, names)),
    'overlay.json': withOverlay(overlays, names, (merged) => valuesFile(merged, names.name)),
  };
}
