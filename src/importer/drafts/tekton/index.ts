import type { Callee, CalleeKind, Lookup } from './calls';
import { pipelineProps } from './pipeline';
import { runProps } from './run';
import { signatureCode, signatureFrom, signatureOf, type Usage } from './signature';
import { stepActionProps, taskProps } from './task';
import { entryOf } from '../../../checks/collections';
import { isJsonObject, type Json, type JsonObject } from '../../../manifests/json';
import type { LocatedManifest } from '../../../manifests/located';
import { apiGroupOf } from '../../../manifests/meta';
import { builtInType, pluralOf } from '../../../manifests/schemas';
import { asText, isSet, mapOf, mapsOf, textOf } from '../../../manifests/unvalidated';
import { type Code, entriesOf, type Fields, literal, mapUnlessEmpty, member, method, named } from '../../code/tree';
import { fileName, variableName } from '../../names';
import type { Rehearsal } from '../../rehearsal';
import { type Draft, Untypable } from '../draft';
import { pick, typable } from '../typable';
import { optionalCode, type Slot, valueCode } from '../values';

/** Each kind comes after those that it names. */
const KINDS = ['StepAction', 'Task', 'Pipeline', 'TaskRun', 'PipelineRun'];

const REFS: Readonly<Record<string, CalleeKind>> = { taskRef: 'Task', pipelineRef: 'Pipeline', ref: 'StepAction' };

/** For each resolver that has a type, the params that it needs and those that it may have. */
const RESOLVERS: Readonly<Record<string, readonly [readonly string[], readonly string[]]>> = {
  git: [
    ['url', 'pathInRepo'],
    ['revision', 'configKey', 'gitToken', 'gitTokenKey'],
  ],
  bundles: [
    ['bundle', 'name', 'kind'],
    ['secret', 'serviceAccount'],
  ],
  hub: [
    ['name', 'version', 'kind'],
    ['catalog', 'url'],
  ],
  cluster: [['name', 'kind'], ['namespace']],
  http: [['url'], ['digest', 'http-username', 'http-password-secret', 'http-password-secret-key']],
};

export const isTekton = ({ apiVersion }: JsonObject): boolean => apiGroupOf(asText(apiVersion)) === 'tekton.dev';

function resolverCode(kind: CalleeKind, ref: JsonObject): Code {
  const resolver = asText(ref.resolver);
  const params = Object.fromEntries(mapsOf(ref.params).map(({ name, value }) => [asText(name), asText(value ?? '')]));
  const [needed, optional] = Object.hasOwn(RESOLVERS, resolver) ? RESOLVERS[resolver] : [[resolver], []];
  const isTyped =
    needed.every((name) => name in params) &&
    Object.keys(params).every((name) => needed.includes(name) || optional.includes(name)) &&
    (params.kind ?? kind.toLowerCase()) === kind.toLowerCase();
  return valueCode(isTyped ? { resolver, ...params } : { resolver, params });
}

const keyOf = (kind: CalleeKind, ref: JsonObject): string =>
  JSON.stringify([kind, ref.name, ref.resolver, ref.params, ref.apiVersion && [ref.apiVersion, ref.kind]]);

/** Writes Tekton's objects, and declares once each thing that they name and the input does not have. */
export class TektonWriter {
  private readonly typed = new Map<string, (Callee & { readonly namespace?: string })[]>();
  private readonly declared = new Map<string, Callee>();
  private readonly usages = new Map<string, Usage[]>();

  constructor(
    private readonly app: Rehearsal,
    private readonly all: readonly LocatedManifest[],
  ) {
    for (const { manifest } of all) {
      const object = isTekton(manifest) ? manifest : mapOf(mapOf(manifest.spec).template);
      if (isTekton(object)) this.findUsages(object.spec, JSON.stringify(object));
    }
  }

  write(objects: readonly LocatedManifest[]): void {
    const rankOf = ({ manifest }: LocatedManifest): number => KINDS.indexOf(manifest.kind);
    for (const object of objects.toSorted((a, b) => rankOf(a) - rankOf(b))) {
      const { kind, metadata, spec } = object.manifest;
      const noun = kind.endsWith('Run') ? undefined : kind;
      const bound = this.app.add(object, `objects/${pluralOf(fileName(kind))}`, [() => this.draftOf(object)], noun);
      if (bound === undefined || noun === undefined) continue;
      const callee = {
        code: named(bound.variable),
        signature: signatureOf(this.specOf(kind, spec)),
        namespace: metadata.namespace,
      };
      entryOf(this.typed, `${kind} ${metadata.name}`, () => []).push(callee);
    }
  }

  /** The props of a run that a template stamps. */
  bodyProps(body: JsonObject, tag: Slot['tag']): Fields {
    return runProps(asText(body.kind), this.specOf(asText(body.kind), body.spec, true), this.lookupIn(undefined), tag);
  }

  private specOf(kind: string, spec: Json | undefined, inBody = false): JsonObject {
    return mapOf(typable(spec, builtInType(`tekton.${kind}Spec`), inBody));
  }

  private draftOf({ manifest }: LocatedManifest): Draft {
    const { kind, metadata } = manifest;
    if (!KINDS.includes(kind)) throw new Untypable(`Tekton's ${kind} has no construct.`);
    const [spec, lookup] = [this.specOf(kind, manifest.spec), this.lookupIn(metadata.namespace)];
    const className = `tekton.${kind}`;
    if (kind.endsWith('Run')) {
      return {
        className,
        props: { generateName: optionalCode(metadata.generateName), ...runProps(kind, spec, lookup) },
      };
    }
    if (metadata.name === undefined) throw new Untypable('It has no name, by which a run could find it.');
    return {
      className,
      props:
        kind === 'StepAction' ? stepActionProps(spec) : (kind === 'Task' ? taskProps : pipelineProps)(spec, lookup),
    };
  }

  private findUsages(value: Json | undefined, context: string): void {
    if (typeof value !== 'object' || value === null) return;
    for (const [key, part] of Object.entries(value)) {
      if (Object.hasOwn(REFS, key) && isJsonObject(part)) {
        entryOf(this.usages, keyOf(REFS[key], part), () => []).push({ node: mapOf(value), context });
      }
      this.findUsages(part, context);
    }
  }

  private lookupIn(namespace: string | undefined): Lookup {
    return (kind, ref) => {
      const isLocal = !isSet(ref.resolver) && !isSet(ref.apiVersion) && (ref.kind ?? kind) === kind;
      const candidates = isLocal ? (this.typed.get(`${kind} ${asText(ref.name)}`) ?? []) : [];
      const local =
        candidates.find((each) => each.namespace === namespace) ??
        candidates.find((each) => !each.namespace || !namespace);
      return local ?? entryOf(this.declared, keyOf(kind, ref), () => this.declare(kind, ref));
    };
  }

  private declare(kind: CalleeKind, ref: JsonObject): Callee {
    const written = this.all.find(
      ({ manifest }) =>
        isTekton(manifest) &&
        manifest.kind === (ref.kind ?? kind) &&
        isSet(ref.name) &&
        manifest.metadata.name === ref.name,
    );
    const signature = written
      ? signatureOf(this.specOf(kind, written.manifest.spec))
      : signatureFrom(this.usages.get(keyOf(kind, ref)) ?? []);
    const declarations = mapUnlessEmpty(
      entriesOf(signatureCode(kind === 'StepAction' ? { ...signature, workspaces: [] } : signature)),
    );
    const [how, what]: [string, Code] = textOf(ref.resolver)
      ? ['fromResolver', resolverCode(kind, ref)]
      : kind === 'Task' && textOf(ref.apiVersion) && textOf(ref.kind) && !isTekton(ref)
        ? ['custom', valueCode(pick(ref, 'apiVersion', 'kind', 'name'))]
        : ['fromName', literal(asText(ref.name))];
    const given = (name: string): Json | undefined => mapsOf(ref.params).find((param) => param.name === name)?.value;
    const name =
      ref.name ??
      given('name') ??
      asText(given('pathInRepo') ?? given('url') ?? ref.kind ?? 'remote').replace(/.*\/|\.ya?ml$/g, '');
    const code = method(member(named('tekton'), kind), how, what, declarations);
    return { signature, code: named(this.app.declare('existing', [variableName(asText(name), kind)], code).variable) };
  }
}
