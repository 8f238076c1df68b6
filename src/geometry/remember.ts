/** Puts a value into a cache and returns it. A cache that holds `most` is emptied first, which costs less than ageing. */
export function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value, most: number): Value {
  if (cache.size >= most) cache.clear();
  cache.set(key, value);
  return value;
}
