/** Input past any of these is refused before the work that it would cause. */
export const LIMITS = {
  axes: 256,
  fileBytes: 10 * 1024 * 1024,
  /** Of all the files within an .xlsx file, unpacked. */
  workbookBytes: 100 * 1024 * 1024,
  steps: 100_000,
  /** All that one pattern such as `var.*` matches, on all its axes. */
  recordedVariables: 20_000,
  checks: 10_000,
  camSegments: 65_535,
  profileRows: 1_000_000,
  days: 30,
  nameLength: 64,
  nesting: 32,
  /** The files that one scenario extends, in all and in one chain. */
  bases: 100,
  baseDepth: 16,
  /** Names of `define`, each of which uses the next. */
  defineDepth: 32,
  /** Keys, values, lists and mappings in one scenario, with every alias expanded. */
  values: 3_000_000,
  namedSignals: 1000,
  /** Of one formula: its characters, its brackets within brackets, and its parts with each named signal written out. */
  formulaLength: 2000,
  formulaDepth: 32,
  formulaParts: 500,
  /** The parts of all the formulas that have several, once for each axis that they are worked out for. */
  formulaPartsInAll: 1_000_000,
  /** Of one `delayed`, and the cycles that they all hold. */
  delaySeconds: 60,
  delayedCyclesInAll: 16_000_000,
  wires: 10_000,
  wireSeconds: 60,
  /** Of all the wires: their pairs of a source and a target, the signals that they carry, and the cycles that those hold. */
  wireConnections: 200_000,
  wiredSignals: 10_000,
  wireCyclesInAll: 8_000_000,
  /** Of a hunt: the faults in one run, the paths that it varies, and the values in the list of one. */
  huntFaults: 16,
  variedPaths: 32,
  variedValues: 100,
  /** Of each severity, in one report. */
  problems: 100,
} as const;

export const MAX_TIME_US = LIMITS.days * 24 * 3600e6;
export const MAX_INT32 = 2 ** 31 - 1;
