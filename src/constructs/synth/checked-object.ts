import type { ApiObject } from 'cdk8s';
import type { IntendedBlueprint } from './misselection';
import type { FieldPath } from '../../manifests/json';
import type { ExistingObject, Place } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import type { CallSite } from '../core/call-site';
import type { DeferredValues } from '../core/deferred';
import type { Problem } from '../core/problem';
import type { Subject } from '../trials/subject';

/** What a synth asks of one of our constructs. `ManifestObject` says what each member holds. */
export interface CheckedObject extends ApiObject {
  readonly site: CallSite;
  readonly problems: Problem[];
  readonly subjects: Subject[];
  readonly existing: readonly ExistingObject[];
  readonly intended?: IntendedBlueprint;
  readonly stamps?: string;
  render(deferred?: DeferredValues): Manifest;
  placeOf(path: FieldPath, site?: CallSite): Place;
}
