import { Chart, Testing, type ChartProps } from 'cdk8s';
import { Template, type TemplateContext } from 'cdk8s-cartographer';

export const newChart = (props?: ChartProps) => new Chart(Testing.app(), 'platform', props);

/** A kind that no schema knows, so that a body may hold anything. */
export const THING = { apiVersion: 'example.com/v1', kind: 'Thing' };

export const byLabel = (type: string) => ({ matchLabels: { type } });

export const specOf = (object: { toJson(): any }) => object.toJson().spec;

/** The spec of a template whose body has this under `spec`. */
export function compiled(
  spec: (context: TemplateContext<any, any> & { params: any; inputs: any }) => unknown,
  declarations = {},
) {
  const template = (context: any) => ({ ...THING, metadata: { name: 'thing' }, spec: spec(context) });
  return specOf(new Template(newChart(), 'thing', { ...declarations, template }));
}
