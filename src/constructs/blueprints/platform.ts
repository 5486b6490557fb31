import type { IConstruct } from 'constructs';
import type { Platform } from '../../manifests/located';
import { ManifestObject } from '../core/manifest-object';
import { renderAll } from '../synth/app-findings';

/** A registered symbol, because a platform package may bring its own copy of this one. */
const PLATFORM = Symbol.for('cdk8s-cartographer.platform');

const OWNER_KINDS = ['Workload', 'Deliverable', 'Runnable'];

function render(root: IConstruct): Platform {
  const all = renderAll(root.node.findAll(), (construct) => construct instanceof ManifestObject);
  const kept = all.filter(({ manifest }) => !OWNER_KINDS.includes(manifest.kind));
  return {
    objects: kept.map(({ manifest, locate }) => ({
      manifest,
      get place() {
        return locate([]);
      },
    })),
    existing: kept.flatMap(({ own }) => own?.existing ?? []),
  };
}

/** Lets the owners of a contract be planned against the app that defines it. The contract stays plain data. */
export function withPlatform<Contract extends object>(contract: Contract, { node }: IConstruct): Contract {
  let platform: Platform | undefined;
  return Object.defineProperty(contract, PLATFORM, { value: () => (platform ??= render(node.root)) });
}

export function platformOf(contract: object): Platform | undefined {
  return (contract as { readonly [PLATFORM]?: () => Platform })[PLATFORM]?.();
}
