import { CARTO_API_VERSION } from '../../manifests/carto';
import { builtInType, type ObjectSchema, type Schemas } from '../../manifests/schemas';

const SOURCE = '{ url:any revision:any name }';
const RESOURCE_CONTEXT = `{
  params:<any> source:${SOURCE} sources:<${SOURCE}> image:any images:<{ image:any name }> config:any
  configs:<{ config:any name }> deployment:${SOURCE} labels:<string>
}`;

/** The names that a template or a run template can read. */
export function contextSchema(isRunTemplate: boolean, schemas: Schemas): ObjectSchema {
  const base = builtInType(isRunTemplate ? '{ selected:any }' : RESOURCE_CONTEXT) as ObjectSchema;
  // Both names stand for the owner, and a Workload has all the fields of a Deliverable's spec.
  const owners = isRunTemplate ? { runnable: 'Runnable' } : { workload: 'Workload', deliverable: 'Workload' };
  const fields = Object.entries(owners).map(
    ([name, kind]) => [name, schemas.find(CARTO_API_VERSION, kind)!.schema] as const,
  );
  return { ...base, fields: new Map([...fields, ...base.fields]) };
}
