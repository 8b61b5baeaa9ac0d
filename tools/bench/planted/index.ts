import { fileURLToPath } from "node:url";

/** A line that passes as it stands, and has one mistake that only rare faults bring out. Its file says which. */
export interface PlantedBug {
  /** The scenario's full path. */
  readonly file: string;
  /** The name of the check that the mistake breaks. */
  readonly check: string;
  /** One way to break it, within the scenario's hunt space. */
  readonly witness: {
    /** To add to the timeline. */
    readonly steps: readonly Readonly<Record<string, unknown>>[];
    /** Values by their paths, as for `--set`. */
    readonly set?: Readonly<Record<string, string>>;
  };
}

const at = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** What `hunt` is measured on. They were written without sight of its search, which has since been tuned on them. */
export const PLANTED_BUGS: readonly PlantedBug[] = [
  {
    file: at("reject-pusher.yaml"),
    check: "the bad pack is rejected",
    witness: { steps: [{ at: "2318 ms", axes: "pusher", fault: { kind: "drop" } }] },
  },
  {
    file: at("recipe-knife.yaml"),
    check: "the new length is cut",
    witness: { steps: [{ at: "1874 ms", axes: "knife", fault: { kind: "truncate" } }] },
  },
  {
    file: at("teach-winder.yaml"),
    check: "the new reel runs with the line",
    witness: { steps: [{ at: "2641 ms", axes: "winder", fault: { kind: "extra", for: "3 ms" } }] },
  },
  {
    file: at("grace-feeder.yaml"),
    check: "the feeder runs on",
    witness: { steps: [{ at: "1729 ms", axes: "feeder", fault: { kind: "drop" } }] },
  },
  {
    file: at("zone-gluer.yaml"),
    check: "the gluer does not trip",
    witness: { steps: [{ at: "2404 ms", axes: "gluer", fault: { kind: "corrupt", for: "4 ms" } }] },
  },
  {
    file: at("gap-stacker.yaml"),
    check: "seven stacks are lowered",
    witness: {
      steps: [
        { at: "1000 ms", axes: "stacker", fault: { kind: "drop", for: "20 ms" } },
        { at: "1020 ms", axes: "stacker", fault: { kind: "drop", for: "12 ms" } },
      ],
    },
  },
  {
    file: at("cam-sealer.yaml"),
    check: "the longer bag is made",
    witness: { steps: [{ at: "3205 ms", axes: "sealer", fault: { kind: "drop", for: "20 ms" } }] },
  },
  {
    file: at("suspect-slitter.yaml"),
    check: "the slitter runs on",
    witness: {
      steps: [
        { at: "1500 ms", axes: "slitter", fault: { kind: "corrupt" } },
        { at: "1510 ms", axes: "slitter", fault: { kind: "drop" } },
      ],
    },
  },
  {
    file: at("wary-diverter.yaml"),
    check: "the gate opens for the sample",
    witness: {
      steps: [
        { at: "700 ms", axes: "diverter", fault: { kind: "pulse" } },
        { at: "3182 ms", axes: "diverter", fault: { kind: "drop", for: "4 ms" } },
      ],
    },
  },
  {
    file: at("ladder-capper.yaml"),
    check: "the capper runs on",
    witness: {
      steps: [
        { at: "500 ms", axes: "capper", fault: { kind: "pulse" } },
        { at: "1800 ms", axes: "capper", fault: { kind: "extra" } },
        { at: "3100 ms", axes: "capper", fault: { kind: "corrupt" } },
      ],
    },
  },
  {
    file: at("two-bit-labeller.yaml"),
    check: "each bottle has one label",
    witness: { steps: [{ at: "2000 ms", axes: "labeller", fault: { kind: "undetected", bits: [66, 67] } }] },
  },
  {
    file: at("ramp-nip.yaml"),
    check: "the nips stay in register",
    witness: {
      steps: [
        { at: "2420 ms", axes: "nip1", fault: { kind: "drop", for: "20 ms" } },
        { at: "2440 ms", axes: "nip1", fault: { kind: "drop", for: "20 ms" } },
      ],
    },
  },
  {
    file: at("yielding-gantry.yaml"),
    check: "the gantry runs on",
    witness: {
      steps: [
        { at: "2000 ms", axes: "left", fault: { kind: "drop", for: "15 ms" } },
        { at: "2002 ms", axes: "right", fault: { kind: "drop", for: "15 ms" } },
      ],
    },
  },
  {
    file: at("creep-coater.yaml"),
    check: "the coater does not trip",
    witness: {
      steps: [{ at: "2000 ms", axes: "coater", fault: { kind: "drop", for: "6 ms" } }],
      set: { "define.speed": "561 rpm" },
    },
  },
];
