import type { SchemaGroup } from '../schema';

const KINDS = {
  ServiceBinding: `{
    spec:{
      name type provider env:[{ name! key! }] service!:{ apiVersion! kind! name! }
      workload!:{ apiVersion! kind! name selector:meta.LabelSelector containers:[string] }
    }
    status:{ observedGeneration:int conditions:[meta.Condition] binding:{ name } }
  }`,
};

export const SERVICE_BINDING: SchemaGroup = {
  kinds: { 'servicebinding.io/v1': KINDS, 'servicebinding.io/v1beta1': KINDS, 'servicebinding.io/v1alpha3': KINDS },
  types: {},
};
