import { schemaAt, type Schema } from '../../../manifests/schemas';
import { follow } from '../../paths';
import { contextSchema } from '../../reads/context';
import { rule } from '../../rule';
import { series, TYPE_NAMES } from '../../words';

export const tagType = rule({
  id: 'tag-type',
  severity: 'error',
  summary: 'A tag puts a field of the owner where the stamped kind wants another type.',
  written({ shapes, schemas }, report) {
    for (const shape of shapes) {
      const { template, known } = shape;
      const context = contextSchema(template.isRunTemplate, schemas);
      for (const read of template.reads.filter(({ whole }) => whole)) {
        const given = follow(context, read.steps).schema;
        const wanted = schemaAt(known?.schema, read.field);
        if (!given || !wanted || read.field[0] === 'status' || isCompatible(given.type, wanted.type)) continue;
        report({
          at: template.atRead(read),
          cause: `${shape.field(...read.field)} must be ${TYPE_NAMES[wanted.type]}, but ${read.text} is ${TYPE_NAMES[given.type]}, so the API server refuses the object.`,
          fix:
            wanted.type === 'string' && given.type === 'object'
              ? `Read one of its fields: ${series(given.fields.keys(), 'or')}.`
              : `Read something that is ${TYPE_NAMES[wanted.type]}.`,
        });
      }
    }
  },
});

const FORMS: Readonly<Record<Schema['type'], readonly string[]>> = {
  any: ['text', 'number', 'boolean', 'list', 'map'],
  string: ['text'],
  integer: ['number'],
  number: ['number'],
  boolean: ['boolean'],
  'int-or-string': ['text', 'number'],
  quantity: ['text', 'number'],
  list: ['list'],
  map: ['map'],
  object: ['map'],
};

function isCompatible(given: Schema['type'], wanted: Schema['type']): boolean {
  return FORMS[given].some((form) => FORMS[wanted].includes(form));
}
