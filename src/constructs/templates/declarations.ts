import type { InputDeclarations } from './contract';
import { valueAt } from '../../checks/model/spot';
import type { Json } from '../../manifests/json';
import { refuse } from '../core/authoring-error';
import type { ManifestObject } from '../core/manifest-object';
import type { ParamDeclarations } from '../params/param';
import { reportMisfit } from '../params/report-misfit';

/** The CRDs have no field for descriptions, so developers who read the cluster find them here. */
const DESCRIPTIONS = 'cdk8s-cartographer/params';

export function declareInputs(inputs: InputDeclarations): void {
  for (const [name, kind] of Object.entries(inputs)) {
    if (!['source', 'image', 'config'].includes(kind)) {
      refuse(`Input '${name}' is of no known kind.`, "Declare it as 'source', 'image' or 'config'.");
    }
  }
}

/** Checks the declarations and their defaults, and writes their descriptions on the template. */
export function declareParams(template: ManifestObject, what: 'Param' | 'Input', params: ParamDeclarations): void {
  const descriptions: string[] = [];
  for (const [name, declaration] of Object.entries(params)) {
    if (declaration?.shape === undefined) {
      refuse(
        `${what} '${name}' is a plain value, not a declaration.`,
        "Declare it with param, as in param.string('1m').",
      );
    }
    if (declaration.presence === 'default') {
      reportMisfit(template, what, name, declaration.shape, declaration.defaultValue);
    }
    if (declaration.description !== undefined) descriptions.push(`${name}: ${declaration.description}\n`);
  }
  if (descriptions.length > 0) template.metadata.addAnnotation(DESCRIPTIONS, descriptions.join(''));
}

/** For a reference such as `params.tier`, its default. */
export function defaultsOf(root: string, params: ParamDeclarations): (id: string) => unknown[] {
  return (id) => {
    const [start, name, ...fields] = id.split('.');
    return start === root ? [valueAt(params[name]?.defaultValue as Json, fields)] : [];
  };
}
