// Bodies of the kinds that have a typed helper.
import { METADATA } from './body';
import { Untypable } from './draft';
import type { References } from './references';
import { isTekton, type TektonWriter } from './tekton';
import { omit, typable } from './typable';
import { valueCode } from './values';
import { isJsonObject, type JsonObject } from '../../manifests/json';
import { builtInType } from '../../manifests/schemas';
import { asText, mapOf } from '../../manifests/unvalidated';
import { type Code, entriesOf, type Fields, literal, map, method } from '../code/tree';

/** For each kind, its helper, and what the compiler asks of its spec. */
const HELPERS: Readonly<Record<string, readonly [namespace: string, helper: string, spec: string]>> = {
  'source.toolkit.fluxcd.io/v1 GitRepository': ['flux', 'gitRepository', 'flux.GitRepositorySpec'],
  'source.toolkit.fluxcd.io/v1 OCIRepository': ['flux', 'ociRepository', 'flux.OciRepositorySpec'],
  'kustomize.toolkit.fluxcd.io/v1 Kustomization': ['flux', 'kustomization', 'flux.KustomizationSpec'],
  'kpack.io/v1alpha2 Image': [
    'kpack',
    'image',
    '{ ...kpack.ImageSpec builder:{ ...kpack.BuilderReference kind:(Builder|ClusterBuilder) } }',
  ],
};

const CLOSED_METADATA = METADATA.replace(' * ', ' ');

function metadataCode(body: JsonObject, nameField: string, references: References): Code {
  const schema = builtInType(`{ ...${CLOSED_METADATA} -${nameField === 'name' ? 'generateName' : 'name'} }`);
  const metadata = mapOf(typable(body.metadata, schema, true));
  if (metadata[nameField] === undefined) throw new Untypable(`Its body needs text for metadata.${nameField}.`);
  return valueCode(metadata, { tag: references.code, schema });
}

const propsCode = (props: Fields): Code => ({ ...map(entriesOf(props)), isTall: true });

export function hasHelper(body: JsonObject = {}): boolean {
  const isRun = isTekton(body) && (body.kind === 'TaskRun' || body.kind === 'PipelineRun');
  return (
    isJsonObject(body.spec) && (isRun || Object.hasOwn(HELPERS, `${asText(body.apiVersion)} ${asText(body.kind)}`))
  );
}

export function typedBody(body: JsonObject, nameField: string, references: References, tekton: TektonWriter): Code {
  const metadata = metadataCode(body, nameField, references);
  if (!isTekton(body)) {
    const [namespace, helper, notation] = HELPERS[`${body.apiVersion} ${body.kind}`];
    const schema = builtInType(notation);
    const spec = mapOf(typable(body.spec, schema, true));
    if (JSON.stringify(spec) !== JSON.stringify(body.spec)) throw new Untypable('Its spec does not fit the helper.');
    return method(namespace, helper, propsCode({ metadata, spec: valueCode(spec, { tag: references.code, schema }) }));
  }
  if (nameField === 'name') throw new Untypable('A run needs generateName.');
  const props = propsCode({ metadata, ...tekton.bodyProps(omit(body, 'metadata'), references.code) });
  const run = method('tekton', body.kind === 'TaskRun' ? 'taskRun' : 'pipelineRun', props);
  return body.apiVersion === 'tekton.dev/v1'
    ? run
    : map([{ value: run }, { key: 'apiVersion', value: literal(asText(body.apiVersion)) }]);
}
