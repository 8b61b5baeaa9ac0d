import {
  type AxisConfig,
  DEFAULT_ENCODER,
  type EncoderSettings,
  type SensorSettings,
  type SlotSettings,
  type SwitchSettings,
  type Track,
} from "@ctsync/axis-node";
import type { AxisFields } from "../format/axis.ts";
import { defined, isGiven, placeOf } from "../format/reader.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Mapping } from "../input/tree.ts";
import type { Scale } from "../values/motion.ts";
import { quote } from "../wording.ts";
import type { Context } from "./context.ts";
import { isOnBus } from "./roster.ts";

type Sensing = Pick<AxisConfig, "encoder" | "startCounts" | "slots" | "sensor" | "switches">;

interface Placed {
  readonly along?: Track;
  readonly node: Mapping;
}

/** The encoders, the registration sensor and the switches of one axis. */
export function planSensing(fields: AxisFields, index: number, context: Context): Sensing {
  const { log, roster, scales } = context;
  const slots = (fields.slots ?? []).flatMap((entry) => planSlot(entry, index, context) ?? []);
  const onBus = isOnBus(roster.members[index]);
  const hasSlot = (slot: string): boolean => fields.slots?.some(({ key }) => key.text === slot) ?? false;
  const track = (given: Placed, usual: Track): Track => {
    const along = given.along ?? usual;
    if (along === "ref1" ? !onBus : along !== "drive" && !hasSlot(along.slice(-1))) {
      log.error(
        placeOf(given, "along"),
        `This axis has no ${along}.`,
        along === "ref1" ? "Give it a role." : "Add it under `slots`.",
      );
    }
    return along;
  };
  const placed = <Fields extends Placed, Settings>(
    given: Fields,
    usual: Track,
    plan: (given: Fields, along: Track, scale: Scale, log: ProblemLog) => Settings,
  ): Settings => {
    const along = track(given, usual);
    return plan(given, along, scales.along(index, along), log);
  };
  const { sensor, switches = [] } = fields;
  return {
    encoder: planEncoder(fields.encoder, log),
    startCounts: fields.encoder?.start?.on(scales.motor(index), log) ?? 0,
    slots,
    sensor: sensor ? placed(sensor, hasSlot("1") ? "slot1" : onBus ? "ref1" : "drive", planSensor) : null,
    switches: switches.map((each) => placed(each, "drive", planSwitch)),
  };
}

function planEncoder(fields: AxisFields["encoder"], log: ProblemLog): EncoderSettings {
  if (!fields) return DEFAULT_ENCODER;
  const { countsPerRev, kind, gear } = fields;
  if (gear?.numerator === 0)
    log.error(placeOf(fields, "gear"), "A gear cannot have a ratio of 0.", "Write it like `5:1`.");
  return { ...DEFAULT_ENCODER, ...defined({ countsPerRev, kind, gear }) };
}

function planSlot(
  { key, value }: NonNullable<AxisFields["slots"]>[number],
  index: number,
  { log, roster, scales }: Context,
): SlotSettings | undefined {
  if (!/^[123]$/.test(key.text)) return log.error(key, `There is no slot ${quote(key.text)}.`, "Use 1, 2 or 3.");
  if (isGiven(value, "axis") === isGiven(value, "speed")) {
    return log.error(
      key,
      "A slot needs an `axis` or a `speed`, and not both.",
      "Write `{ axis: line }` or `{ speed: 600 rpm }`.",
    );
  }
  const isOwn = value.axis?.text === "self" && roster.indexOf("self") === undefined;
  const axis = isOwn ? index : value.axis && roster.one(value.axis, log);
  const shaft = axis === undefined ? { speedRpm: value.speed?.on(scales.motor(index), log) ?? 0 } : { axis };
  return { slot: Number(key.text), shaft, encoder: planEncoder(value, log) };
}

function planSensor(
  fields: NonNullable<AxisFields["sensor"]>,
  along: Track,
  scale: Scale,
  log: ProblemLog,
): SensorSettings {
  const [every = 0, first = every, scatter = 0] = [fields.every, fields.first, fields.scatter].map((amount) =>
    amount?.on(scale, log),
  );
  if (!isGiven(fields, "first") && !isGiven(fields, "every")) {
    log.error(placeOf(fields, "every"), "This sensor has no marks.", "Give it `every`, `first` or both.");
  } else if (every > 0 && (every < 1 || 2 * scatter >= every)) {
    log.error(
      placeOf(fields, "every"),
      "These marks could change places.",
      "Make the pitch over twice the scatter, and 1 count or more.",
    );
  }
  return { along, firstCounts: first, everyCounts: every, scatterCounts: scatter };
}

function planSwitch(
  fields: NonNullable<AxisFields["switches"]>[number],
  along: Track,
  scale: Scale,
  log: ProblemLog,
): SwitchSettings {
  const { input = 0 } = fields;
  const from = fields.from?.on(scale, log) ?? Number.NEGATIVE_INFINITY;
  const to = fields.to?.on(scale, log) ?? Number.POSITIVE_INFINITY;
  if (from > to) log.error(placeOf(fields, "to"), "This switch ends before it starts.", "Swap `from` and `to`.");
  return { input, along, fromCounts: from, toCounts: to };
}
