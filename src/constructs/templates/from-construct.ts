import { ApiObject, App, Chart, Names } from 'cdk8s';
import type { Construct, IConstruct } from 'constructs';
import type { Body } from './body';
import { isPlainObject } from '../core/plain-data';
import { WORKLOAD } from '../references/owner';
import { contextValue, readField } from '../references/reference';
import { toToken } from '../references/tokens';

/** The label by which cdk8s-plus selects pods. Its value comes from a construct's path, so every owner would share it. */
const ADDRESS_LABEL = 'cdk8s.io/metadata.addr';

/** A chart in which an object with no name is named after the owner and its ids, not after a hash. */
class BodyChart extends Chart {
  override generateObjectName({ node }: ApiObject): string {
    const ownerName = toToken(['metadata', 'name'].reduce(readField, contextValue('workload', WORKLOAD)));
    const ids = node.scopes.slice(2).map((scope) => scope.node.id.toLowerCase());
    return [ownerName, ...ids.filter((id) => id !== 'resource' && id !== 'default')].join('-');
  }
}

/** Puts the name of each object where its address was, in its own selector and in those of others. */
function readdress(value: unknown, names: ReadonlyMap<unknown, string>): unknown {
  if (Array.isArray(value)) return value.map((item) => readdress(item, names));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [
      key,
      (key === ADDRESS_LABEL && names.get(field)) || readdress(field, names),
    ]),
  );
}

function overlay(base: unknown, changes: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(changes)) return changes;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).map(([key, change]) => [key, overlay(base[key], change)])),
  };
}

/**
 * The object of a cdk8s-plus construct as a body. Give it references inside strings, as in `` `${inputs.app}` ``, and
 * any others, such as a number, in `overrides`. Its pod selectors become the object's name, so that each owner has its
 * own. An object with no name is called `OWNER-ID`.
 */
export function fromConstruct(create: (scope: Construct) => IConstruct, overrides: object = {}): Body {
  const chart = new BodyChart(new App(), 'body');
  const construct = create(chart);
  const names = new Map<unknown, string>();
  for (const each of chart.node.findAll()) {
    const object = each.node.defaultChild;
    if (ApiObject.isApiObject(object)) names.set(Names.toLabelValue(each), object.name);
  }
  return overlay(readdress(ApiObject.of(construct).toJson(), names), overrides) as Body;
}
