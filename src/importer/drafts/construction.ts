import type { Draft } from './draft';
import { optionalCode, valueCode } from './values';
import { RULES } from '../../checks';
import type { Json } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { SUPPRESSION_PREFIX } from '../../manifests/suppression';
import { mapOf } from '../../manifests/unvalidated';
import { call, type Code, entriesOf, literal, map, member, named } from '../code/tree';

type Pair = [string, Json | undefined];

const textsOf = (value: unknown): Pair[] => Object.entries(mapOf(value)).filter(([, text]) => typeof text === 'string');
const pairsCode = (pairs: readonly Pair[]): Code | undefined =>
  pairs.length === 0 ? undefined : valueCode(Object.fromEntries(pairs));

function construction(className: string, id: string, props: Code): Code {
  const [first, ...rest] = className.split('.');
  return { ...call(rest.reduce(member, named(first)), named('chart'), literal(id), props), isNew: true };
}

export function typedConstruction({ kind, metadata }: Manifest, id: string, draft: Draft): Code {
  const annotations = textsOf(metadata.annotations);
  const suppresses = ([key]: Pair): boolean => RULES.some((rule) => key === SUPPRESSION_PREFIX + rule.id);
  const props = entriesOf({
    name: optionalCode(metadata.name === id ? undefined : metadata.name),
    namespace: optionalCode(kind.startsWith('Cluster') ? undefined : metadata.namespace),
    labels: pairsCode(textsOf(metadata.labels).filter(([key, value]) => draft.impliedLabels?.[key] !== value)),
    annotations: pairsCode(annotations.filter((pair) => !suppresses(pair))),
    suppress: pairsCode(
      annotations.filter(suppresses).map(([key, why]) => [key.slice(SUPPRESSION_PREFIX.length), why]),
    ),
    ...draft.props,
  });
  return construction(draft.className, id, { ...map(props), isTall: true });
}

export function rawConstruction({ apiVersion, kind, metadata, ...rest }: Manifest, id: string): Code {
  return construction('RawObject', id, valueCode({ apiVersion, kind, metadata, ...rest }));
}
