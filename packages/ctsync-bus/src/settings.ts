export const WIRINGS = ["4-wire", "2-wire"] as const;
export type Wiring = (typeof WIRINGS)[number];

export const CHECKSUM_KINDS = ["sum8", "xor8", "crc8"] as const;
export type ChecksumKind = (typeof CHECKSUM_KINDS)[number];

export const JITTER_KINDS = ["gaussian", "uniform"] as const;

export interface Jitter {
  readonly kind: (typeof JITTER_KINDS)[number];
  /** Sigma, or for `uniform` the bound either way. */
  readonly amountUs: number;
}

/** Spells of interference that start at random. */
export interface Bursts {
  /** The mean quiet time between two bursts. */
  readonly everyUs: number;
  readonly forUs: number;
  /** Applies in a burst, on top of the steady rate. */
  readonly bitErrorRate: number;
}

/** Every random fault of one receiver. Rates are probabilities: for each bit, or else for each frame. */
export interface Noise {
  readonly jitter: Jitter;
  readonly frameLoss: number;
  readonly bitErrorRate: number;
  /** Frames whose last bytes miss the cycle and join the next. */
  readonly lateFrames: number;
  /** Sync pulses of the wrong width. */
  readonly pulseDamage: number;
  readonly bursts: Bursts | null;
}

export const NO_NOISE: Noise = {
  jitter: { kind: "gaussian", amountUs: 0 },
  frameLoss: 0,
  bitErrorRate: 0,
  lateFrames: 0,
  pulseDamage: 0,
  bursts: null,
};

/** In a scenario's words, as `frameLoss 1%, jitter 2 us`. */
export function describeNoise({ jitter, bursts, ...rates }: Partial<Noise>): string {
  const percent = (rate: number): string => `${Number((rate * 100).toPrecision(6))}%`;
  const burstText =
    bursts && `of ${percent(bursts.bitErrorRate)} for ${bursts.forUs / 1000} ms every ${bursts.everyUs / 1000} ms`;
  const parts = [
    ...Object.entries(rates).map(([key, rate]) => `${key} ${percent(rate)}`),
    ...(jitter ? [`jitter ${jitter.amountUs} us`] : []),
    ...(bursts === undefined ? [] : [`bursts ${burstText ?? "off"}`]),
  ];
  return parts.join(", ") || "nothing";
}

export const FAULT_KINDS = ["drop", "truncate", "extra", "corrupt", "cut", "late", "pulse", "undetected"] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

export const FIELDS = ["ref1", "ref2", "aux"] as const;
export type Field = (typeof FIELDS)[number];

/** Deliberate damage to what one receiver reads. */
export interface Fault {
  readonly kind: FaultKind;
  /** For `corrupt` and `undetected`: the bits to flip, in the order sent. Without it, one bit chosen by the seed. */
  readonly bits?: readonly number[];
  /** For `undetected` with no `bits`: where that bit lies. Without it, the seed chooses this too. */
  readonly field?: Field;
}

/** Where a node is wired. */
export interface Place {
  readonly positionM: number;
  /** How many repeaters lie between the start of the cable and this node. */
  readonly segment: number;
}

export interface BusSettings {
  readonly wiring: Wiring;
  readonly lengthM: number;
  readonly checksum: ChecksumKind;
}
