import { namesKinds, withOverlay, type Merged } from './overlay';
import type { OverlayNames } from './overlay-types';
import { fn, text, type Reference, type Text } from '../../constructs';
import { OVERLAY_KINDS } from '../../manifests/promotion';
import type { Target } from '../model';

const FIRST_CONTAINER = `spec:
  containers:
  #@overlay/match by=overlay.index(0)
  #@overlay/match-child-defaults missing_ok=True
  -
    #@ if given["env"]:
    env:
    #@ for variable in given["env"]:
    #@overlay/match by="name", missing_ok=True
    #@overlay/replace or_add=True
    - #@ variable
    #@ end
    #@ end
    #@ if given["resources"]:
    resources: #@ given["resources"]
    #@ end`;

function containerOverlay(types: string, expects: string, pod: readonly string[]): string {
  const fields = pod.reduceRight((inner, key) => `${key}:\n${inner.replace(/^/gm, '  ')}`, FIRST_CONTAINER);
  return `#@overlay/match by=named(${types}), expects=${expects}\n---\n${fields}`;
}

const usualApps = (expects: string): string => containerOverlay('knative, *scaled', expects, ['spec', 'template']);

/** An app is of only one of the kinds, so none of them can be required. */
function appsOfAnyKind(): string {
  const others = Object.entries(OVERLAY_KINDS).flatMap(([kind, { apiVersion, pod }]) => [
    `#@ if "${kind}" in given.get("kinds", []):`,
    containerOverlay(`("${apiVersion}", "${kind}")`, '"0+"', pod),
    '#@ end',
  ]);
  return [usualApps('"0+" if "kinds" in given else "1+"'), ...others].join('\n');
}

/** The values are in a file of their own, so that no text of a user's is ever read as ytt. */
const program = (containers: string): string => `#@ load("@ytt:data", "data")
#@ load("@ytt:overlay", "overlay")
#@ load("@ytt:yaml", "yaml")
#@ given = yaml.decode(data.read("overlay.json"))
#@ def named(*types):
#@   return overlay.or_op(*[overlay.subset({"apiVersion": version, "kind": kind, "metadata": {"name": given["name"]}}) for version, kind in types])
#@ end
#@ scaled = [("apps/v1", "Deployment"), ("apps/v1", "StatefulSet")]
#@ knative = ("serving.knative.dev/v1", "Service")

#@ for each in given["objects"]:
--- #@ each
#@ end

#@ if given["env"] or given["resources"]:
${containers}
#@ end

#@ if "replicas" in given:
#@overlay/match by=named(*scaled), expects="0+"
---
spec:
  #@overlay/match missing_ok=True
  replicas: #@ given["replicas"]

#@overlay/match by=named(knative), expects="0+"
#@overlay/match-child-defaults missing_ok=True
---
spec:
  template:
    metadata:
      annotations:
        autoscaling.knative.dev/min-scale: #@ str(given["replicas"])
#@ end
`;

/** JSON with a line for each field. */
function valuesFile(values: Merged & { readonly name: Text }): Reference<string> {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return text`{${given.map(([key, value]) => `"${key}":${fn.toJson(value)}`).join(',\n')}}`;
}

/** The files of the ConfigMap that kapp-controller gives to ytt, beside the promoted ones. */
export function yttFiles({ overlays }: Target, names: OverlayNames): { readonly [file: string]: Text } {
  const values = withOverlay(overlays, names, (merged) => valuesFile({ ...merged, name: names.name }));
  const containers = namesKinds(overlays) ? appsOfAnyKind() : usualApps('"1+"');
  return { 'overlay.yaml': program(containers), 'overlay.json': values };
}
