import { QUANTITY } from "../../conversion/unit-scale.ts";
import { ANY, type Command, command, DENOMINATOR, FAILED, OK, STATUS, setter, valueAndStatus } from "./command.ts";

type Conversion = Command<[value: number], readonly ["Value", "Status"]>;

function conversion(quantity: keyof typeof QUANTITY, way: "toApc" | "toUser"): Conversion {
  const order = QUANTITY[quantity];
  const summary = `Converts ${quantity} to ${way === "toApc" ? "the APC's" : "user"} units, to the nearest`;
  return command(summary, ["Value"], ["Value", "Status"], (target, value: number) => {
    const { scale } = target.apc.embeddedConverter;
    return valueAndStatus(target, scale[way](order, value));
  });
}

export const CONVERSION_COMMANDS = {
  SetUPRNumeratorAndDenominator: command(
    "Puts the APC, all but its CAM, and the conversions below into so many user units to so many turns",
    ["Units", "Turns"],
    STATUS,
    ({ apc }, units: number, turns: number) => {
      if (!apc.units.set(units, turns, apc.turnsBits)) return FAILED;
      apc.embeddedConverter.set(units, turns, apc.turnsBits);
      return OK;
    },
  ),
  GetUPRNumeratorAndDenominator: command("Gives that ratio", [], ["Units", "Turns", "Status"], ({ apc, results }) => {
    const { scale } = apc.embeddedConverter;
    results[1] = scale.turns;
    results[2] = OK;
    return scale.units | 0;
  }),
  SetUPR: setter("The user units in a turn, for the conversions below alone", "Units", DENOMINATOR, (apc, units) =>
    apc.embeddedConverter.set(units, 1, apc.turnsBits),
  ),
  UserToAPCPosition: conversion("position", "toApc"),
  APCToUserPosition: conversion("position", "toUser"),
  UserToAPCVelocity: conversion("speed", "toApc"),
  APCToUserVelocity: conversion("speed", "toUser"),
  UserToAPCAcceleration: conversion("acceleration", "toApc"),
  APCToUserAcceleration: conversion("acceleration", "toUser"),

  SetConverterNumerator: setter("The user-defined converter's numerator", "Numerator", ANY, (apc, numerator) => {
    apc.userConverter.numerator = numerator;
  }),
  SetConverterDenominator: setter("Its denominator, which may not be 0", "Denominator", ANY, (apc, denominator) => {
    if (denominator !== 0) apc.userConverter.denominator = denominator;
    return denominator !== 0;
  }),
  ConvertForwards: command("Multiplies by that ratio", ["Input"], ["Output"], ({ apc }, input: number) =>
    apc.userConverter.forwards(input),
  ),
  ConvertBackwards: command("Divides by that ratio", ["Input"], ["Output"], ({ apc }, input: number) =>
    apc.userConverter.backwards(input),
  ),
};

export const WORD_COMMANDS = {
  UnsignedTopWord: command("The top 16 bits", ["Input"], ["Output"], (_, input: number) => input >>> 16),
  SignedTopWord: command("The top 16 bits, with their sign", ["Input"], ["Output"], (_, input: number) => input >> 16),
  UnsignedBottomWord: command("The low 16 bits", ["Input"], ["Output"], (_, input: number) => input & 0xffff),
  SignedBottomWord: command(
    "The low 16 bits, with their sign",
    ["Input"],
    ["Output"],
    (_, input: number) => (input << 16) >> 16,
  ),
  PutTopWord: command(
    "The low word of the first above the low word of the second",
    ["Input1", "Input2"],
    ["Output"],
    (_, word: number, into: number) => (word << 16) | (into & 0xffff),
  ),
  PutBottomWord: command(
    "The low word of the first below the top word of the second",
    ["Input1", "Input2"],
    ["Output"],
    (_, word: number, into: number) => (into & ~0xffff) | (word & 0xffff),
  ),
};
