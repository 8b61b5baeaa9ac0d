import {
  BAD_FRAME_POLICIES,
  DIGITAL_INPUTS,
  DRIVE_MODELS,
  ENCODER_KINDS,
  FOLLOW_MODES,
  FOLLOW_SOURCES,
  ROLES,
  TRACKS,
} from "@ctsync/axis-node";
import { LIMITS } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { oneOf, quote } from "../wording.ts";
import { amount, position, speed } from "./amount.ts";
import { BROADCAST } from "./broadcast.ts";
import { NOISE } from "./bus.ts";
import { CAM } from "./cam.ts";
import { gear, MECHANICS, ratioOrSurface } from "./mechanics.ts";
import { PARAMETER_VALUES } from "./parameters.ts";
import { described, entriesOf, listOf, type Read, record, ruled, scalarReader } from "./reader.ts";
import { choice, flag, load, oneOrList, quantity, statements, unfolded, whole, word } from "./scalars.ts";
import { forbids, given, needs } from "./schema/rules.ts";
import { anyOf, expecting, matching, type Schema } from "./schema/schema.ts";
import { anyCase } from "./schema/spelling.ts";

const accel = amount("acceleration", 0.25, 1e6, "from 0.25 to 1,000,000 rpm/s");
const length = amount("position", 0, 2 ** 47, "0 or more");

const FOLLOW = record({
  source: [choice(FOLLOW_SOURCES), "What feeds the user reference. The default is ref1"],
  mode: [choice(FOLLOW_MODES), "What it selects when told to follow. The default is rigid, and feed selects nothing"],
  ratio: [
    ratioOrSurface,
    "The lock ratio, or the CAM's output ratio. A negative one inverts the reference. With `surface`, the load's travel is the line's",
  ],
  draw: [
    quantity("fraction", -0.99, 10, "from -99% to 1,000%"),
    "With `ratio: surface`, how much farther the load travels",
  ],
  accel: [accel, "The profile's acceleration and deceleration. The default is 1000 rpm/s"],
  maxSpeed: [amount("speed", 0, 40_000, "from 0 to 40,000 rpm"), "The profile's speed clamp. The default is 2700 rpm"],
  onBadFrame: [choice(BAD_FRAME_POLICIES), "What it does in a cycle with no good frame. The default is hold"],
  guard: [flag, "Treats an implausible position or run bit as a bad frame, until four frames confirm it"],
});

const DRIVE = record({
  model: [choice(DRIVE_MODELS), "The default is servo"],
  bandwidth: [quantity("frequency", 0.1, 400, "from 0.1 to 400 Hz"), "Of the speed loop. The default is 50 Hz"],
  torqueLimit: [quantity("share", 0, 100, "from 0 to 10,000%"), "Of the rated torque. The default is 300%"],
  ratedTorque: [quantity("torque", 1e-3, 1e6, "from 0.001 to 1,000,000 Nm"), "The default is 3 Nm"],
  motorInertia: [quantity("inertia", 1e-3, 1e9, "at least 0.001 kg cm2"), "The default is 2 kg cm2"],
  loadInertia: [quantity("number", 0, 1e6, "from 0 to 1,000,000"), "As a multiple of the motor's. The default is 1"],
  friction: [quantity("share", 0, 100, "from 0 to 10,000%"), "The viscous drag at 1000 rpm. The default is 2%"],
  load: [load, "A steady torque against forward motion"],
  poles: [whole(2, 64), "Of an open-loop motor. The default is 2"],
  slip: [
    amount("speed", 0.01, 40_000, "from 0.01 to 40,000 rpm"),
    "Of an open-loop motor at rated torque. The default is 50 rpm",
  ],
});

const ENCODER_KEYS = {
  countsPerRev: [whole(1, 2 ** 32), "Its resolution. The default is 65,536"],
  kind: [choice(ENCODER_KINDS), "An absolute one keeps its position over a power cut. The default is incremental"],
  gear: [gear, "Turns of the shaft to turns of the encoder"],
} as const;

const ENCODER = record({ ...ENCODER_KEYS, start: [position, "The shaft's first position"] });

const SLOT = ruled(
  record({
    axis: [word, "The axis whose shaft it reads, or `self`"],
    speed: [speed, "A steady speed, in place of `axis`"],
    ...ENCODER_KEYS,
  }),
  needs(["axis", "speed"]),
  forbids(["speed"], given("axis")),
);

const along = [choice(TRACKS), "The travel that positions are measured along"] as const;

const SENSOR = ruled(
  record({
    along,
    first: [position, "Where the first mark is. The default is one pitch on"],
    every: [length, "The pitch of the marks. Without it there is one mark"],
    scatter: [length, "Each mark is displaced by up to this much either way, by the seed"],
  }),
  needs(["every", "first"]),
);

const inputSchema = (): Schema => anyOf({ enum: [...DIGITAL_INPUTS] }, matching(DIGITAL_INPUTS.join("|")));
const input = scalarReader(inputSchema, "0", (written) => {
  const found = DIGITAL_INPUTS.find((each) => String(each) === written);
  return found ?? new Misread(`There is no input ${quote(written)}.`, `Use ${oneOf(DIGITAL_INPUTS.map(String))}.`);
});

const SWITCH = record(
  {
    input: [input, "0 or 1 for #86.01 or #86.02, or a terminal from 24 to 29 for a bit of #91.16"],
    along,
    from: [position, "It is on from here"],
    to: [position, "It is on up to here"],
  },
  ["input"],
);

const program = described(word, () => {
  const endings = anyCase(["dpl", "ts", "js", "mts", "mjs", "cts", "cjs"]);
  return anyOf(expecting("a .dpl, .ts or .js file"), matching(String.raw`[\s\S]+\.${endings}`));
});

const AXIS_KEYS = record({
  count: [whole(1, LIMITS.axes), "Makes this many like axes, numbered from 1"],
  role: [choice(ROLES), "The default is standalone, which is not on the bus"],
  standby: [flag, "Its program may make it the master, on 2-wire"],
  mechanics: [MECHANICS, "How far the load goes as the motor turns, so that positions and speeds can be lengths"],
  broadcast: [BROADCAST, "The stock master, which sends while the axis is the master"],
  follow: [FOLLOW, "The stock slave. A master may have it too"],
  cam: [CAM, "The CAM's segments or points, or a table of them"],
  program: [program, "A .dpl file, or a .ts or .js module"],
  library: [oneOrList(word), "DPL files of function blocks, which its DPL may call without including them"],
  setup: [statements, "DPL statements that run once, after all else is set up"],
  set: [PARAMETER_VALUES, "Parameter values at power-up, such as `{ 18.11: 100 }`"],
  drive: [DRIVE, "The drive, the motor and its load"],
  encoder: [ENCODER, "The drive's encoder"],
  slots: [entriesOf(SLOT, "^[123]$"), "Option encoders, by slot number from 1 to 3"],
  sensor: [
    SENSOR,
    "A registration sensor, which pulses freeze at each mark. It lies along ref1, or slot1 if there is one",
  ],
  switches: [
    listOf(SWITCH, 64, "switches"),
    "Switches that turn a digital input on between two positions of the drive's encoder",
  ],
  clock: [
    record({ drift: [quantity("drift", -1e5, 1e5, "within 10% either way"), "How fast its crystal runs"] }),
    "The node's clock",
  ],
  noise: [NOISE, "This node's own noise, in place of the bus's. It takes the same keys"],
});

const BUS_KEYS = ["broadcast", "follow", "noise"];

export const AXIS = ruled(
  AXIS_KEYS,
  needs(["role"], anyOf(...BUS_KEYS.map((key) => given(key)))),
  forbids(BUS_KEYS, given("role", matching(unfolded(["standalone"])))),
);

export type AxisFields = Read<typeof AXIS>;
