import { type Mechanics, ONE_TO_ONE, type Ratio, type Track } from "@ctsync/axis-node";
import type { AxisFields } from "../format/axis.ts";
import { type MechanicsFields, SIZE_KEYS } from "../format/mechanics.ts";
import { hasUnknownKey, isGiven, placeOf } from "../format/reader.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import { type Fraction, fractionOf, magnitudeOf, nearestDouble, over, PI, times } from "../values/fraction.ts";
import type { KnownScale, Scale } from "../values/motion.ts";
import { quote } from "../wording.ts";

const FAULTY: KnownScale = { mmPerTurn: Number.NaN, exact: [1n, 1n] };
const EXAMPLE = '`mechanics: { gear: "5:1", circumference: 600 mm }`';

/** Whose mechanics a length goes by: the scale of each shaft and counter of a line. */
export class Scales {
  /** By axis index. */
  readonly mechanics: readonly (Mechanics | null)[];
  /** Of Reference1, which is one for the whole bus. It counts the first master's encoder, or as its motor would. */
  readonly line: Scale;
  private readonly motors: readonly Scale[];

  constructor(
    private readonly axes: readonly { readonly name: string; readonly fields: AxisFields }[],
    log: ProblemLog,
  ) {
    const known = axes.map(({ fields }) => fields.mechanics && planMechanics(fields.mechanics, log));
    this.mechanics = known.map((each) => each?.mechanics ?? null);
    this.motors = axes.map(({ name, fields }, axis) => {
      const lacking = { why: `${quote(name)} has none`, hint: `Give it ${EXAMPLE}, with its own figures.` };
      return known[axis]?.scale ?? (isGiven(fields, "mechanics") ? FAULTY : lacking);
    });
    this.line = this.findLine();
  }

  motor(axis: number): Scale {
    return this.motors[axis];
  }

  /** The drive's encoder, whose turns the APC counts. */
  encoder(axis: number): Scale {
    return geared(this.motors[axis], this.axes[axis].fields.encoder?.gear);
  }

  /** What the APC follows: the line, or off the bus its lowest slot. */
  reference(axis: number): Scale {
    const { role = "standalone", slots = [] } = this.axes[axis].fields;
    if (role !== "standalone") return this.line;
    const [lowest] = slots.map(({ key }) => key.text).sort();
    return lowest ? this.slot(axis, lowest) : this.encoder(axis);
  }

  along(axis: number, track: Track): Scale {
    if (track === "ref1") return this.line;
    return track === "drive" ? this.encoder(axis) : this.slot(axis, track.slice(-1));
  }

  /** A shaft at a steady speed is taken to have the mechanics of the axis that reads it. */
  private slot(axis: number, number: string): Scale {
    const slot = this.axes[axis].fields.slots?.find(({ key }) => key.text === number)?.value;
    const other = this.axes.findIndex(({ name }) => name === slot?.axis?.text);
    return geared(this.motors[other < 0 ? axis : other], slot?.gear);
  }

  private findLine(): Scale {
    const master = this.axes.findIndex(({ fields }) => fields.role === "master");
    if (master < 0) return { why: "no axis is the master", hint: `Give one \`role: master\` and ${EXAMPLE}.` };
    const { name, fields } = this.axes[master];
    const isVirtual = fields.broadcast ? fields.broadcast.source !== "feedback" : !fields.program;
    const scale = isVirtual ? this.motor(master) : this.encoder(master);
    return "why" in scale ? { ...scale, why: `the master, ${quote(name)}, has none` } : scale;
  }
}

/** Null where it is not known. */
export function mmPerTurn(scale: Scale): number | null {
  return "why" in scale ? null : scale.mmPerTurn;
}

function scaleOf(exact: Fraction): KnownScale {
  return { mmPerTurn: nearestDouble(exact), exact };
}

/** `gear` is turns of the shaft to turns of the encoder. */
function geared(shaft: Scale, gear: Ratio | undefined): Scale {
  if ("why" in shaft || shaft === FAULTY || !gear) return shaft;
  return gear.numerator === 0 ? FAULTY : scaleOf(times(shaft.exact, magnitudeOf(gear)));
}

function planMechanics(fields: MechanicsFields, log: ProblemLog): { mechanics: Mechanics; scale: Scale } | undefined {
  const { gear = ONE_TO_ONE } = fields;
  const [key, second] = SIZE_KEYS.filter((each) => isGiven(fields, each));
  if (second)
    return log.error(placeOf(fields, second), `\`${key}\` and \`${second}\` cannot both be given.`, "Remove one.");
  if (!key && !hasUnknownKey(fields)) {
    const hint = "Give them `circumference` or `diameter`, or for a screw `lead`.";
    return log.error(placeOf(fields, "circumference"), "These mechanics do not say how far the load goes.", hint);
  }
  if (gear.numerator <= 0) {
    const hint = "Write it like `5:1`. The load's travel is forward when the motor's is.";
    return log.error(placeOf(fields, "gear"), "A gear's ratio must be more than 0.", hint);
  }
  const size = fields[key];
  if (size === undefined) return undefined;
  const loadTurn = key === "diameter" ? times(fractionOf(size), PI) : fractionOf(size);
  const scale = scaleOf(over(loadTurn, magnitudeOf(gear)));
  return { mechanics: { gear, loadTurnMm: nearestDouble(loadTurn), motorTurnMm: scale.mmPerTurn }, scale };
}
