import { describe, expect, test } from "vitest";
import { Port, Wire } from "./index.ts";
import { testBus } from "./testing/test-bus.ts";

test("what is set in one cycle is read in the next, by the master too, and cycle 0 counts nothing", () => {
  const bus = testBus();
  expect(bus.run(3, ({ status, ref1, ref2, aux }) => [status, ref1, ref2, aux])).toEqual([
    [0, 0, 0, 0],
    [1, 0, 0, 0],
    [1, 1000, -1, 1],
  ]);
  expect(bus.master.ref1).toBe(1000);
  expect(bus.counts).toEqual({ valid: 2, invalid: 0, missing: 0, undetected: 0 });
  expect(bus.master.receiver.counts).toEqual(bus.counts);
});

test("only a master can set references, and a closed port reports -3", () => {
  const { slave } = testBus();
  expect(slave.setMasterReferences(1, 2, 3)).toBe(false);
  slave.setMode("off");
  expect(slave.status).toBe(-3);
});

describe("timed faults", () => {
  test.each([
    ["drop", [0, 0, 1, 1], { invalid: 0, missing: 2 }],
    ["truncate", [0, 0, 1, 1], { invalid: 0, missing: 2 }],
    ["cut", [0, 0, 1, 1], { invalid: 0, missing: 2 }],
    ["extra", [-1, -1, 1, 1], { invalid: 2, missing: 0 }],
    ["corrupt", [-2, -2, 1, 1], { invalid: 2, missing: 0 }],
    ["late", [0, -2, -1, 1], { invalid: 2, missing: 1 }],
    ["pulse", [1, 1, 1, 1], { invalid: 0, missing: 0 }],
  ])("%s for two cycles gives the statuses %j", (kind, statuses, counts) => {
    const bus = testBus();
    bus.run(10);
    bus.fault(kind, 2);
    expect(bus.run(4)).toEqual(statuses);
    expect(bus.counts).toMatchObject(counts);
    expect(bus.slave.listener.badPulses).toBe(kind === "pulse" ? 2 : 0);
  });

  test("a failed frame leaves the last good values", () => {
    const bus = testBus();
    bus.run(10);
    bus.fault("corrupt", 2);
    expect(bus.run(3, (port) => port.ref1)).toEqual([8000, 8000, 11000]);
  });

  test("two errors in one column get past xor8, and are counted as undetected", () => {
    const bus = testBus({ checksum: "xor8" });
    bus.run(10);
    bus.fault("corrupt", 1, [16, 24]);
    expect(bus.run(1, (port) => [port.status, port.ref1])).toEqual([[1, 9000 + 2 ** 16 + 2 ** 24]]);
    expect(bus.counts.undetected).toBe(1);
  });

  test("overlapping faults of one kind do not cancel", () => {
    const bus = testBus();
    bus.run(1);
    bus.fault("corrupt", 500);
    bus.fault("corrupt", 300);
    expect(new Set(bus.run(500))).toEqual(new Set([-2]));
  });
});

describe.each(["sum8", "xor8", "crc8"])("an undetected fault, with %s", (checksum) => {
  const SENT = [123_456_789, -5, 0x81];
  const misread = (cycles, bits, field, seed = 1) => {
    const bus = testBus({ checksum, seed, references: () => SENT });
    bus.run(3);
    bus.fault("undetected", cycles, bits, field);
    const read = bus.run(cycles + 1, (port) => [port.ref1 ^ SENT[0], port.ref2 ^ SENT[1], port.aux ^ SENT[2]]);
    expect(read.pop()).toEqual([0, 0, 0]);
    expect(bus.counts).toMatchObject({ undetected: cycles, invalid: 0, missing: 0 });
    return read;
  };

  test("flips just the bits that it names", () => {
    expect(misread(1, [0, 31, 33, 71])).toEqual([[1 | (1 << 31), 2, 0x80]]);
  });

  test.each([
    ["ref1", 0, 32],
    ["ref2", 1, 32],
    ["aux", 2, 8],
  ])("on %s flips one bit there, and in time each of them", (field, place, bits) => {
    const seen = new Set(misread(500, undefined, field).map(String));
    const expected = Array.from({ length: bits }, (_, bit) => String([0, 0, 0].with(place, 1 << bit)));
    expect(seen).toEqual(new Set(expected));
  });

  test("leaves the field to the seed", () => {
    const fields = Array.from({ length: 30 }, (_, seed) =>
      misread(1, undefined, undefined, seed)[0].findIndex(Boolean),
    );
    expect(new Set(fields)).toEqual(new Set([0, 1, 2]));
  });

  test("does not hide other damage to the same frame", () => {
    const bus = testBus({ checksum });
    bus.run(3);
    bus.fault("undetected", 1, [4]);
    bus.fault("corrupt", 1, [9]);
    expect(bus.run(1)).toEqual([-2]);
  });
});

describe("a cut cable", () => {
  test.each([
    [49, 0],
    [50, 1],
    [80, 1],
  ])("at %i m gives a node at 50 m status %i", (atM, status) => {
    const bus = testBus({ place: { positionM: 50, segment: 0 } });
    bus.run(5);
    bus.slave.listener.cutCable(atM, 7);
    expect(bus.run(3)).toEqual([status, status, 1]);
  });

  test("stays cut until it is mended", () => {
    const bus = testBus({ place: { positionM: 50, segment: 0 } });
    bus.slave.listener.cutCable(10, Infinity);
    expect(bus.run(50).at(-1)).toBe(0);
    bus.slave.listener.mendCable();
    expect(bus.run(1)).toEqual([1]);
  });
});

describe("two possible masters", () => {
  function threeNodes() {
    const place = { positionM: 0, segment: 0 };
    const wires = [0, 1].map(() => new Wire(new ArrayBuffer(Wire.bytes(2)), 2));
    const ports = [0, 1, 2].map((index) => {
      const senders = wires.filter((_, other) => other !== index).map((wire) => ({ wire, place, driftPpm: 0 }));
      const settings = { seed: 1, periodUs: 1000, checksum: "sum8", driftPpm: 0, place };
      return new Port({ ...settings, name: `node${index}`, senders, wire: wires[index] });
    });
    let cycle = 0;
    const step = (...modes) => {
      for (const [index, port] of ports.entries()) {
        port.setMode(modes[index] ?? "slave");
        port.receive(cycle);
        port.setMasterReferences(index + 1, 0, 0);
        port.transmit(cycle, true);
      }
      cycle++;
      return ports.map((port) => (port.status === 1 ? port.ref1 : port.status));
    };
    return { ports, step };
  }

  test("a handover in one cycle loses no frame", () => {
    const { step } = threeNodes();
    step("master", "slave");
    expect(step("slave", "master")).toEqual([1, 1, 1]);
    expect(step("slave", "master")).toEqual([2, 2, 2]);
  });

  test("an overlap damages the slave's frames and pulses, and each master keeps its own copy", () => {
    const { ports, step } = threeNodes();
    step("master", "master");
    expect(step("master", "master")).toEqual([1, 2, -2]);
    expect(ports.map((port) => port.collided)).toEqual([true, true, true]);
    expect(ports[2].listener.badPulses).toBe(1);
  });
});

test("a master whose tasks have stopped sends pulses and no frames", () => {
  const bus = testBus();
  bus.run(100);
  for (let cycle = 100; cycle < 300; cycle++) {
    bus.slave.receive(cycle);
    bus.master.transmit(cycle, false);
  }
  expect([bus.slave.status, bus.slave.clock.locked]).toEqual([0, true]);
});
