import type { Merged } from './overlay';
import { fn, type Text } from '../../constructs';

/** The values are in a file of their own, so that no text of a user's is ever read as ytt. */
const PROGRAM = `#@ load("@ytt:data", "data")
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
#@overlay/match by=named(knative, *scaled), expects="1+"
---
spec:
  template:
    spec:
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
        #@ end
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

/** The files of the ConfigMap that kapp-controller gives to ytt, beside the promoted ones. */
export function yttFiles(overlay: Merged & { readonly name: Text }): { readonly [file: string]: Text } {
  return { 'overlay.yaml': PROGRAM, 'overlay.json': fn.toJson(overlay) };
}
