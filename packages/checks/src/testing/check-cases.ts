import fc from "fast-check";

/** Every combination of the keys that has a meaning, as `judgeNaively` takes it, for a run of some cycles. */
export function checkShapes(cycles, longestWindow) {
  const window = fc.nat(longestWindow);
  const measure = fc.constantFrom("mean", "rms", "stddev", "range", "count");
  const marks = fc.record({ first: fc.integer({ min: -4, max: 12 }), every: fc.integer({ min: 1, max: 9 }) });
  const verdict = fc.oneof(
    fc.constant({}),
    fc.constant({ ever: true }),
    fc.record({ tolerate: window }),
    fc.record({ measure }),
  );
  const picking = fc.oneof(fc.constant({}), fc.constant({ each: true }), fc.record({ marks }));
  const parts = fc.tuple(
    fc.tuple(fc.nat(cycles - 1), fc.nat(cycles - 1), fc.boolean()).map(([a, b, whole]) => ({
      from: whole ? 0 : Math.min(a, b),
      to: whole ? cycles - 1 : Math.max(a, b),
    })),
    fc.record({ spread: fc.boolean(), optional: fc.boolean() }),
    fc.oneof(fc.constant({}), fc.record({ while: fc.constant(true), settle: fc.nat(Math.ceil(longestWindow / 2)) })),
    fc.oneof(
      { weight: 1, arbitrary: fc.record({ by: window }) },
      { weight: 4, arbitrary: fc.tuple(verdict, picking, fc.record({ change: fc.boolean() })).map(merge) },
    ),
  );
  return parts.map(merge);
}

function merge(parts) {
  return Object.assign({}, ...parts);
}

/** The same as a scenario writes it, in cycles of 1 ms. `words` are its formulas. */
export function written(check, words) {
  const time = (cycles) => (cycles === undefined ? undefined : `${cycles} ms`);
  const { min, max, spread, optional, ever, measure, change, marks } = check;
  return {
    ...{ signal: words.signal, axes: words.axes, min, max, spread, optional, ever, measure, change },
    ...{ from: time(check.from), to: time(check.to), tolerate: time(check.tolerate) },
    ...(check.while && { while: words.holds, settle: time(check.settle) }),
    ...(check.by !== undefined && { after: words.condition, by: time(check.by) }),
    ...(check.each && { each: words.condition }),
    ...(marks && { each: { signal: words.along, ...marks } }),
  };
}

/** What must agree between the two judges. */
export function essence({ passed, samples, margin }) {
  const hasDistance = typeof margin === "number" && Math.abs(margin) < Number.MAX_VALUE;
  return { passed, samples, margin: hasDistance ? margin : undefined };
}
