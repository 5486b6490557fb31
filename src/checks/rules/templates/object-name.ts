import { type StringSchema, unmetByText } from '../../../manifests/schemas';
import { OBJECT_NAME, SHORT_NAME } from '../../../manifests/schemas/formats';
import { isStandIn } from '../../../manifests/stand-in';
import { asText, textOf } from '../../../manifests/unvalidated';
import type { Submitted } from '../../model/submitted';
import { severityOfText } from '../../placeholder';
import { rule } from '../../rule';
import { TEKTON_GROUP } from '../../tekton/reference';
import { quote } from '../../words';

const LABELLED_NAME = { ...OBJECT_NAME, maxLength: 63 };
const CRON_JOB_NAME = { ...OBJECT_NAME, maxLength: 52 };

/** The names of some kinds end up in a label or a host name. */
function nameSchemaOf(object: Submitted): StringSchema {
  if (object.is('', 'Namespace', 'Service') || object.is('serving.knative.dev', 'Service')) return SHORT_NAME;
  if (object.is('batch', 'CronJob')) return CRON_JOB_NAME;
  const isLabelled = object.is('batch', 'Job') || object.is('kpack.io', 'Image') || object.group === TEKTON_GROUP;
  return isLabelled ? LABELLED_NAME : OBJECT_NAME;
}

export const objectName = rule({
  id: 'object-name',
  severity: 'error',
  summary: 'An object has no name, or a name or namespace that is malformed or too long for its kind.',
  object(object, report, { faults }) {
    // What is of no known kind may not be meant for a cluster at all.
    if (object.origin === 'input' && object.known === undefined) return;
    const { name, generateName, namespace } = object.metadata;
    const judge = (field: string, text: string, schema: StringSchema): void => {
      // Whatever a stand-in turns out to be, the text around it has to fit.
      const must = unmetByText(text.includes('«') ? text.replace(/«[^«»]+»/g, 'x') : text, schema);
      if (must === undefined) return;
      const isLong = must.includes('characters long');
      report({
        at: isLong ? object.atLength('metadata', field) : object.at('metadata', field),
        cause: `${object.field('metadata', field)} is ${quote(object.metadata[field])}, but must be ${must}, so the cluster refuses the object.`,
        fix: isLong ? 'Shorten it.' : 'Change it to fit.',
        severity: severityOfText(text),
      });
    };

    if (object.origin === 'input' && textOf(namespace)) judge('namespace', asText(namespace), SHORT_NAME);
    if (object.group === 'rbac.authorization.k8s.io' && (name || generateName)) return;
    if (textOf(name)) {
      judge('name', asText(name), nameSchemaOf(object));
    } else if (textOf(generateName)) {
      judge('generateName', asText(generateName).replace(/-$/, 'x'), OBJECT_NAME);
    } else if (!isStandIn(object.content.metadata) && !faults.touch(object.at('metadata'))) {
      const field = object.template?.createsRuns ? 'generateName' : 'name';
      report({
        at: object.at('metadata', field),
        cause: `${object.title} has no metadata.${field}, so the API server refuses it.`,
        fix: `Give it a metadata.${field}.`,
      });
    }
  },
});
