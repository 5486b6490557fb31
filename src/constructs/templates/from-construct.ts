import { ApiObject, App, Chart, Names } from 'cdk8s';
import type { Construct, IConstruct } from 'constructs';
import type { Body } from './body';
import { identityOf } from './compile-body';
import { refuse } from '../core/authoring-error';
import { CallSite } from '../core/call-site';
import { isPlainObject } from '../core/plain-data';
import { reportSoon } from '../core/problem';
import { WORKLOAD } from '../references/owner';
import { contextValue, readField } from '../references/reference';
import { spelledOut, toToken } from '../references/tokens';
import { watcher } from '../references/watcher';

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

/** A map over a list changes the items that its keys pick, by name or by index. */
function overlayItems(items: readonly unknown[], changes: Readonly<Record<string, unknown>>): unknown[] {
  const names = items.map((item) => (isPlainObject(item) ? item.name : undefined));
  const changed = [...items];
  for (const [key, change] of Object.entries(changes)) {
    const index = names.includes(key) ? names.indexOf(key) : Number(key);
    if (!(index in items)) {
      const choices = names.map((name, position) => (name === undefined ? position : `'${name}'`));
      refuse(`The overrides change the item '${key}' of a list that has none such.`, `Name ${choices.join(' or ')}.`);
    }
    changed[index] = overlay(changed[index], change);
  }
  return changed;
}

/** A template stamps one object. Another is no loss if some other template, or the app itself, writes it. */
function reportLeftOut({ kind, name }: ApiObject, body: unknown): void {
  const identity = identityOf({ kind, metadata: { name } }) ?? '';
  const isReferredTo =
    JSON.stringify(body).includes(JSON.stringify(name)) &&
    !JSON.stringify(body).includes(`${ADDRESS_LABEL}":${JSON.stringify(name)}`);
  reportSoon({
    rule: 'value-dropped',
    severity: isReferredTo ? undefined : 'warning',
    cause: `fromConstruct also creates the ${kind} '${spelledOut(name)}', but a template stamps only one object, and nothing else writes that one${isReferredTo ? ', though this object refers to it' : ''}.`,
    fix: `Return the ${kind} from the fromConstruct of a template of its own, and add that to the blueprint.`,
    site: new CallSite(),
    unless: (stamps) => stamps.has(identity),
  });
}

function overlay(base: unknown, changes: unknown): unknown {
  if (Array.isArray(base) && isPlainObject(changes)) return overlayItems(base, changes);
  if (!isPlainObject(base) || !isPlainObject(changes)) return changes;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).map(([key, change]) => [key, overlay(base[key], change)])),
  };
}

/**
 * The object of a cdk8s-plus construct as a body. Give it references inside strings, as in `` `${inputs.app}` ``, a
 * number through `fn.asNumber`, and any others in `overrides`, where a map over a list picks items by name or index. Its pod selectors become the object's name, so that each owner has its
 * own. An object with no name is called `OWNER-ID`.
 */
export function fromConstruct(create: (scope: Construct) => IConstruct, overrides: object = {}): Body {
  watcher().enteredLibrary?.();
  const chart = new BodyChart(new App(), 'body');
  const construct = create(chart);
  const names = new Map<unknown, string>();
  for (const each of chart.node.findAll()) {
    const object = each.node.defaultChild;
    if (ApiObject.isApiObject(object)) names.set(Names.toLabelValue(each), object.name);
  }
  const object = ApiObject.of(construct);
  const body = readdress(object.toJson(), names);
  for (const other of chart.node.findAll().filter(ApiObject.isApiObject)) {
    if (other !== object && !watcher().isTrial) reportLeftOut(other, body);
  }
  return overlay(body, overrides) as Body;
}
