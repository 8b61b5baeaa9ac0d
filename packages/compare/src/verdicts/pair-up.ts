/**
 * Pairs the items of two lists. Each of `keys` in turn pairs, in their order, those that are left and agree in it.
 * Gives b's in their order, and then those of a that have no partner.
 */
export function pairUp<T>(
  a: readonly T[],
  b: readonly T[],
  keys: readonly ((item: T) => readonly unknown[])[],
): (readonly [T | null, T | null])[] {
  const left = new Set(a.keys());
  const partners = new Map<number, T>();
  for (const key of keys) {
    const queues = new Map<string, number[]>();
    for (const at of left) {
      const text = JSON.stringify(key(a[at]));
      queues.set(text, [...(queues.get(text) ?? []), at]);
    }
    for (const [at, item] of b.entries()) {
      const partner = partners.has(at) ? undefined : queues.get(JSON.stringify(key(item)))?.shift();
      if (partner === undefined) continue;
      partners.set(at, a[partner]);
      left.delete(partner);
    }
  }
  return [
    ...b.map((item, at) => [partners.get(at) ?? null, item] as const),
    ...[...left].map((at) => [a[at], null] as const),
  ];
}

/** The names of those that are true. */
export function whichOf<Name extends string>(facts: Readonly<Record<Name, boolean>>): Name[] {
  return (Object.keys(facts) as Name[]).filter((name) => facts[name]);
}
