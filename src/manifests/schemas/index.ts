import { builtInApiVersions, builtInKind, builtInKindNames } from './built-in';
import { isCrd, kindsOfCrd } from './crd';
import type { KindSchema } from './schema';
import type { Manifest } from '../meta';

export { builtInType, pluralOf } from './built-in';
export * from './schema';
export { likelyField, unmetByText, type Violation, violationsOf } from './validate';

/** The built-in schemas, and those of some CustomResourceDefinitions, which take precedence. */
export class Schemas {
  private readonly custom = new Map<string, Map<string, KindSchema>>();

  /** Manifests other than CustomResourceDefinitions are passed over. */
  constructor(manifests: readonly Manifest[] = []) {
    for (const known of manifests.filter(isCrd).flatMap(kindsOfCrd)) {
      this.custom.set(known.apiVersion, (this.custom.get(known.apiVersion) ?? new Map()).set(known.kind, known));
    }
  }

  find(apiVersion: unknown, kind: unknown): KindSchema | undefined {
    if (typeof apiVersion !== 'string' || typeof kind !== 'string') return undefined;
    return this.custom.get(apiVersion)?.get(kind) ?? builtInKind(apiVersion, kind);
  }

  apiVersions(): string[] {
    return [...new Set([...builtInApiVersions(), ...this.custom.keys()])];
  }

  kindsOf(apiVersion: string): string[] {
    return [...builtInKindNames(apiVersion), ...(this.custom.get(apiVersion)?.keys() ?? [])];
  }
}
