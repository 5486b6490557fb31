import type { JsonObject } from '../../manifests/json';
import { mapOf, textOf } from '../../manifests/unvalidated';
import { entryOf } from '../collections';
import type { Scene } from '../model/scene';

/** How Tekton is set up on the cluster: as its two ConfigMaps say, where the input or the app has them. */
export interface Settings {
  readonly flags: JsonObject;
  /** Whether the defaults below are the cluster's own, and no guess. */
  readonly areDefaultsKnown: boolean;
  readonly bindsWorkspaces: boolean;
  /** In seconds. Zero is no limit. */
  readonly timeout: number;
  readonly mostCombinations: number;
  readonly resolver?: string;
}

const known = new WeakMap<Scene, Settings>();

export function settingsOf(scene: Scene): Settings {
  return entryOf(known, scene, () => {
    const dataOf = (name: string): JsonObject | undefined => {
      const stated = scene.existing.find((object) => object.kind === 'ConfigMap' && object.name === name);
      // Knative has ConfigMaps of the same names.
      const written = scene
        .named('', 'ConfigMap')
        .get(name)
        ?.find(({ metadata }) => !textOf(metadata.namespace)?.startsWith('knative'));
      return stated?.data ?? (written && mapOf(written.content.data));
    };
    const defaults = dataOf('config-defaults');
    const number = (key: string, usual: number): number => {
      const given = Number(textOf(defaults?.[key]));
      return Number.isNaN(given) ? usual : given;
    };
    return {
      flags: dataOf('feature-flags') ?? {},
      areDefaultsKnown: defaults !== undefined,
      bindsWorkspaces: textOf(defaults?.['default-task-run-workspace-binding']) !== undefined,
      timeout: 60 * number('default-timeout-minutes', 60),
      mostCombinations: number('default-max-matrix-combinations-count', 256),
      resolver: textOf(defaults?.['default-resolver-type']),
    };
  });
}

/** For each feature that a cluster can switch, its flag, the values that allow it, and whether it is on unless set. */
export const FEATURES = {
  alpha: { flag: 'enable-api-fields', values: ['alpha'], isUsual: false },
  beta: { flag: 'enable-api-fields', values: ['beta', 'alpha'], isUsual: true },
  cel: { flag: 'enable-cel-in-whenexpression', values: ['true'], isUsual: false },
  paramEnums: { flag: 'enable-param-enum', values: ['true'], isUsual: false },
  artifacts: { flag: 'enable-artifacts', values: ['true'], isUsual: false },
  conciseResolvers: { flag: 'enable-concise-resolver-syntax', values: ['true'], isUsual: false },
};

export type Feature = keyof typeof FEATURES;

export function hasFeature({ flags }: Settings, feature: Feature): boolean {
  const { flag, values, isUsual } = FEATURES[feature];
  const value = textOf(flags[flag]);
  return value === undefined ? isUsual : values.includes(value.toLowerCase());
}
