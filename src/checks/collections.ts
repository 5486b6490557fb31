export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    // An empty list makes room for 17 items when it gets its first, and most groups have one.
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The value of a key, which is made and kept the first time that it is asked for. */
export function entryOf<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make(key)));
  return value;
}

/** The indexes of the names that have already come up. */
export function repeatsIn(names: readonly (string | undefined)[]): number[] {
  if (names.length < 2 || new Set(names).size === names.length) return [];
  const seen = new Set<string>();
  return names.flatMap((name, index) => (name !== undefined && seen.size === seen.add(name).size ? [index] : []));
}
