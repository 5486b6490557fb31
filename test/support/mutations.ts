import { execFileSync } from 'node:child_process';
import { Dice } from './dice';
import { located } from './round-trip';
import { check } from '../../src/checks';
import { entryOf } from '../../src/checks/collections';
import { childSchema, type ObjectSchema, type Schema, Schemas } from '../../src/manifests/schemas';

/** What a judge such as `test/programs/tekton/judge` says of each object: why it is refused, or ''. */
export function verdictsOf(judge: string, objects: readonly object[], flags: readonly string[] = []): string[] {
  const input = objects.map((object) => `${JSON.stringify(object)}\n`).join('');
  const output = execFileSync(judge, flags, { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

interface Place {
  readonly holder: any;
  readonly key: string | number;
  readonly schema: Schema;
}

/** Our schemas also have fields of other releases of Kubernetes than the judges are built on. */
const OTHER_RELEASES = ['bindMountOptions', 'clusterName', 'defaultUser', 'ephemeral', 'mode', 'user', 'protocol'];

const fieldsOf = (schema: ObjectSchema) => [...schema.fields].filter(([name]) => !OTHER_RELEASES.includes(name));

const schemas = new Schemas();

function placesIn(holder: any, key: string | number, schema: Schema | undefined): Place[] {
  if (schema === undefined) return [];
  const value = holder[key];
  const keys = Array.isArray(value) ? [...value.keys()] : Object.keys(typeof value === 'object' ? (value ?? {}) : {});
  return [{ holder, key, schema }, ...keys.flatMap((each) => placesIn(value, each, childSchema(schema, each)))];
}

const placesOf = (object: any) =>
  placesIn(object, 'spec', childSchema(schemas.find(object.apiVersion, object.kind)!.schema, 'spec'));

/** Makes a text for a field, given the names that the object uses. */
export type TextMaker = (dice: Dice, key: string, names: readonly string[]) => string;

/** Seeded changes to valid objects, one or two each. They follow the schema, so that most reach the validation. */
export function mutationsOf(seeds: readonly any[], count: number, text: TextMaker, firstSeed = 0): any[] {
  const donors = new Map<Schema, unknown[]>();
  for (const { holder, key, schema } of seeds.flatMap(placesOf)) {
    if (schema.type === 'object' || schema.type === 'list') entryOf(donors, schema, () => []).push(holder[key]);
  }
  const copy = (value: unknown) => JSON.parse(JSON.stringify(value ?? null));

  const mutate = (dice: Dice, object: any) => {
    const places = placesOf(object);
    const names = ['x', ...places.filter(({ key }) => key === 'name').map(({ holder }) => String(holder.name))];
    const make = (schema: Schema, key: string, depth = 0): unknown => {
      if (donors.has(schema) && dice.chance(0.5)) return copy(dice.pick(donors.get(schema)!));
      const word = () => text(dice, key, names);
      switch (schema.type) {
        case 'object': {
          const odds = depth > 2 ? 0 : Math.min(0.6, 2 / schema.fields.size);
          const fields = fieldsOf(schema).filter(([name]) => dice.chance(name === 'name' ? 0.9 : odds));
          return Object.fromEntries(fields.map(([name, field]) => [name, make(field, name, depth + 1)]));
        }
        case 'list':
          return dice.times(0, 2, () => make(schema.items, key, depth + 1));
        case 'map':
          return Object.fromEntries(
            dice.times(0, 2, () => [text(dice, `${key} key`, names), make(schema.values, key, depth + 1)]),
          );
        case 'any':
          return dice.pick([
            word,
            word,
            () => dice.times(0, 2, word),
            () => ({ [dice.pick(names)]: word() }),
            () => 3,
          ])();
        case 'string':
          if (schema.format?.description.includes('duration')) {
            return dice.pick(['0s', '-1m', '5m', '50m', '1h', '3h', '7']);
          }
          return schema.oneOf && dice.chance(0.8) ? dice.pick(schema.oneOf) : word();
        case 'boolean':
          return dice.chance(0.5);
        default:
          return dice.pick([-1, 0, 1, 3]);
      }
    };
    const among = (test: (place: Place) => boolean) => {
      const fitting = places.filter(test);
      return fitting.length > 0 ? dice.pick(fitting) : undefined;
    };
    const valueOf = ({ holder, key }: Place) => holder[key];
    const roll = dice.below(100);
    if (roll < 35) {
      const place = among((each) => each.schema.type === 'object' && valueOf(each)?.constructor?.name === 'Object');
      if (place?.schema.type !== 'object' || place.schema.fields.size === 0) return;
      const [name, field] = dice.pick(fieldsOf(place.schema));
      valueOf(place)[name] = make(field, name);
    } else if (roll < 45) {
      const place = among((each) => typeof valueOf(each) === 'string');
      if (place) place.holder[place.key] += text(dice, String(place.key), names);
    } else if (roll < 55) {
      const place = among((each) => Array.isArray(valueOf(each)) && valueOf(each).length > 0);
      if (place) valueOf(place).push(copy(dice.pick(valueOf(place))));
    } else {
      const place = among(({ key }) => key !== 'spec');
      if (place === undefined) return;
      const { holder, key, schema } = place;
      if (roll < 83) holder[key] = make(schema, String(key));
      else if (roll < 85) holder[key] = dice.pick([1, true, 'text', [], {}]);
      else if (Array.isArray(holder)) holder.splice(Number(key), 1);
      else delete holder[key];
    }
  };

  let dice: Dice;
  return Array.from({ length: count }, (_, index) => {
    if (index % 40 === 0) dice = new Dice(firstSeed + index);
    const object = copy(dice.pick(seeds));
    dice.times(1, 2, () => mutate(dice, object));
    return object;
  });
}

/** The objects on which `check` and a judge disagree. `others` are checked along with each. */
export function disagreements(objects: readonly object[], verdicts: readonly string[], others: readonly object[] = []) {
  return objects.flatMap((object, index) => {
    const errors = check(located([object, ...others])).filter(({ severity }) => severity === 'error');
    const refusals = errors.filter(({ message }) => /refus/.test(message));
    if (verdicts[index] === '' ? refusals.length === 0 : errors.length > 0) return [];
    return { theirs: verdicts[index], ours: refusals[0]?.message, object: JSON.stringify(object) };
  });
}
