export function fakeAxis(fields = {}) {
  const frames = { valid: 999, invalid: 0, missing: 0, undetected: 0 };
  return {
    role: "slave",
    trip: 0,
    trips: [],
    frames,
    lockTime: 0.25,
    peakFollowingError: 12,
    peakLockError: 13,
    final: {},
    ...fields,
  };
}

export function fakeCheck(fields = {}) {
  const seen = { axis: "unit", worst: 12, time: 0.5, firstFailure: null };
  return {
    name: "tight",
    passed: true,
    signal: "followingError",
    unit: "counts",
    min: -20,
    max: 20,
    ...seen,
    ...fields,
  };
}

/** A finished run of one second. Its plan is made to fit the result, and a check's `options` go to the plan. */
export function fakeRun(fields = {}) {
  const result = {
    name: "Line",
    file: "line.yaml",
    passed: true,
    seed: 7,
    cycles: 1000,
    wallSeconds: 0.5,
    digest: "0123456789abcdef",
    warnings: [],
    checks: [fakeCheck()],
    axes: { unit: fakeAxis() },
    events: [],
    eventsOmitted: 0,
    ...fields,
  };
  const plan = {
    periodUs: 1000,
    axes: Object.keys(result.axes).map((name) => ({ name })),
    checks: result.checks.map(({ signal, options }) => ({
      signal,
      ever: false,
      spread: false,
      tracks: null,
      ...options,
    })),
  };
  return { plan, result, replay: "ctsync run line.yaml --seed 7" };
}
