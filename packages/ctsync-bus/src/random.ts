// Marsaglia and Tsang's ziggurat covers the bell curve with 128 layers of equal area, so that 97% of draws cost one
// random word and one multiplication.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const bell = (x: number): number => Math.exp(-0.5 * x * x);

/** The half-width of each layer, from the base (stretched to hold the tail's area) to 0 at the peak. */
const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / bell(TAIL_START);
EDGES[1] = TAIL_START;
for (let layer = 2; layer < LAYERS; layer++) {
  EDGES[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[layer - 1] + bell(EDGES[layer - 1])));
}

/** Spreads each bit of a word over all of them. */
export function scramble(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x7feb_352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846c_a68b);
  return mixed ^ (mixed >>> 16);
}

/** A 32-bit hash of a text. Each `salt` gives an unrelated one. */
export function hashText(text: string, salt: number): number {
  let hash = scramble(salt);
  for (let at = 0; at < text.length; at++) hash = scramble(hash + text.charCodeAt(at));
  return hash;
}

/** A seeded stream of random numbers (sfc32). Streams that differ in seed, owner or purpose are unrelated. */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private counter = 1;

  constructor(seed: number, owner: string, purpose: string) {
    const key = `${seed}\n${owner}\n${purpose}`;
    this.a = hashText(key, 1);
    this.b = hashText(key, 2);
    this.c = hashText(key, 3);
  }

  /** 32 random bits, signed. */
  word(): number {
    const { a, b, c } = this;
    const word = (a + b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word;
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    return (this.word() + 0.5) * 2 ** -32 + 0.5;
  }

  /** A whole number, from 0 up to but not including `count`. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** With a mean of 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** With a mean of 0 and a sigma of 1. */
  gaussian(): number {
    const word = this.word();
    const layer = word & (LAYERS - 1);
    const x = ((word >> 7) + 0.5) * 2 ** -24 * EDGES[layer];
    // The plus tells V8 that both results are doubles, so that it boxes neither.
    return Math.abs(x) < EDGES[layer + 1] ? x : +this.gaussianAtEdge(x, layer);
  }

  private gaussianAtEdge(x: number, layer: number): number {
    if (layer === 0) return Math.sign(x) * this.gaussianTail();
    const bottom = bell(EDGES[layer]);
    const height = bottom + this.uniform() * (bell(EDGES[layer + 1]) - bottom);
    return height < bell(x) ? x : this.gaussian();
  }

  private gaussianTail(): number {
    const beyond = this.exponential() / TAIL_START;
    return 2 * this.exponential() > beyond * beyond ? TAIL_START + beyond : this.gaussianTail();
  }
}
