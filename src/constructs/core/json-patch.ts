// cdk8s has no public way to read a patch, or to make one from its operation.
import { JsonPatch } from 'cdk8s';

interface ReadablePatch {
  _toJson(): object;
}

export function operationOf(patch: JsonPatch): object {
  return (patch as JsonPatch & ReadablePatch)._toJson();
}

export function patchOf(operation: object): JsonPatch {
  return Object.assign(JsonPatch.remove(''), { _toJson: () => operation });
}
