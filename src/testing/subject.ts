import type { IConstruct } from 'constructs';
import { groupBy } from '../checks/collections';
import { platformObjects } from '../checks/model/platform';
import { ManifestObject } from '../constructs/core/manifest-object';
import {
  contentsOf,
  findingsOf as findingsOfApp,
  type ClusterContents,
  type RenderedApp,
} from '../constructs/synth/app-findings';
import { formatFinding, type Finding } from '../manifests/finding';
import type { Manifest } from '../manifests/meta';
import { readPaths } from '../reader';

/** What a test is about: a construct with all under it, a manifest, the path of a file or folder, or a list of these. */
export type Subject = IConstruct | Manifest | string | readonly (IConstruct | Manifest | string)[];

interface Contents extends Pick<RenderedApp, 'objects' | 'clusters'> {
  /** Warnings about the text of files. */
  readonly ofFiles: readonly Finding[];
}

function plain(objects: Contents['objects'], ofFiles: Contents['ofFiles'] = []): Contents {
  return { objects, ofFiles, clusters: [{ objects, existing: [], mistakes: [] }] };
}

function read(path: string): Contents {
  const { objects, findings } = readPaths([path]);
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors.map(formatFinding).join('\n\n'));
  if (objects.length === 0) throw new Error(`There is no Kubernetes object in ${path}.`);
  return plain(objects, findings);
}

function isConstruct(value: unknown): value is IConstruct {
  return typeof (value as Partial<IConstruct> | undefined)?.node?.findAll === 'function';
}

function contentsOfPart(part: IConstruct | Manifest | string, index: number): Contents {
  if (typeof part === 'string') return read(part);
  if (isConstruct(part)) {
    const ours = part.node.findAll().filter((construct) => construct instanceof ManifestObject);
    return { ...contentsOf(part, new Set(ours)), ofFiles: [] };
  }
  if (typeof part?.apiVersion !== 'string' || typeof part.kind !== 'string') {
    throw new TypeError('Give an app, a chart, a manifest, the path of some YAML, or a list of these.');
  }
  return plain([{ manifest: part, locate: () => ({ file: '<manifests>', line: index + 1 }) }]);
}

function joined(parts: readonly ClusterContents[]): ClusterContents {
  return {
    objects: parts.flatMap(({ objects }) => objects),
    existing: parts.flatMap(({ existing }) => existing),
    mistakes: parts.flatMap(({ mistakes }) => mistakes),
  };
}

function contentsOfSubject(subject: Subject): Contents {
  const parts = (Array.isArray(subject) ? subject : [subject]).map(contentsOfPart);
  return {
    objects: parts.flatMap(({ objects }) => objects),
    clusters: [
      ...groupBy(
        parts.flatMap(({ clusters }) => clusters),
        ({ name }) => name,
      ).values(),
    ].map(joined),
    ofFiles: parts.flatMap(({ ofFiles }) => ofFiles),
  };
}

export function manifestsOf(subject: Subject): Manifest[] {
  return contentsOfSubject(subject).objects.map(({ manifest }) => manifest);
}

/** Its manifests, after the templates and blueprints behind the contracts that it uses. */
export function plannableOf(subject: Subject): Manifest[] {
  const { objects, clusters } = contentsOfSubject(subject);
  const existing = clusters.flatMap((cluster) => cluster.existing);
  return [...platformObjects(objects, existing), ...objects].map(({ manifest }) => manifest);
}

/** What `check` reports. Unlike a synth, it prints nothing and does not throw on an error. */
export function findingsOf(subject: Subject): Finding[] {
  const contents = contentsOfSubject(subject);
  return [...contents.ofFiles, ...findingsOfApp(contents)];
}
