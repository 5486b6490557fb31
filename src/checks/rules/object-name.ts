import { textOf } from '../../manifests/loose';
import { type StringSchema, unmetByText } from '../../manifests/schemas';
import { OBJECT_NAME, SHORT_NAME } from '../../manifests/schemas/formats';
import { isStandIn } from '../../manifests/stand-in';
import { rule } from '../rule';
import { TEKTON_GROUP } from '../tekton/parts';
import { quote } from '../words';

/** Kinds whose names end up in a label or a host name. */
const SHORT_NAMED: Readonly<Record<string, StringSchema>> = {
  '/Namespace': SHORT_NAME,
  '/Service': SHORT_NAME,
  'serving.knative.dev/Service': SHORT_NAME,
  'batch/Job': { ...OBJECT_NAME, maxLength: 63 },
  'batch/CronJob': { ...OBJECT_NAME, maxLength: 52 },
  'kpack.io/Image': { ...OBJECT_NAME, maxLength: 63 },
  ...Object.fromEntries(
    ['Task', 'Pipeline', 'TaskRun', 'PipelineRun'].map((kind) => [
      `${TEKTON_GROUP}/${kind}`,
      { ...OBJECT_NAME, maxLength: 63 },
    ]),
  ),
};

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
      const must = unmetByText(text.replace(/«[^«»]+»/g, 'x'), schema);
      if (must === undefined) return;
      const isLong = must.includes('characters long');
      report({
        at: isLong ? object.atLength('metadata', field) : object.at('metadata', field),
        cause: `${object.field('metadata', field)} is ${quote(object.metadata[field])}, but must be ${must}, so the cluster refuses the object.`,
        fix: isLong ? 'Shorten it.' : 'Change it to fit.',
      });
    };

    if (object.origin === 'input' && textOf(namespace)) judge('namespace', String(namespace), SHORT_NAME);
    if (object.group === 'rbac.authorization.k8s.io' && (name || generateName)) return;
    if (textOf(name)) {
      judge('name', String(name), SHORT_NAMED[`${object.group}/${object.kind}`] ?? OBJECT_NAME);
    } else if (textOf(generateName)) {
      judge('generateName', String(generateName).replace(/-$/, 'x'), OBJECT_NAME);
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
