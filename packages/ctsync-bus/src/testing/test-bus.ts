import { NO_NOISE, Port, Wire } from "../index.ts";

/** A master at 0 m and one slave, stepped together. The master sends the cycle number times 1,000. */
export function testBus({
  periodUs = 1000,
  checksum = "sum8",
  driftPpm = 0,
  place = { positionM: 0, segment: 0 },
  noise = {},
  seed = 1,
  name = "slave",
  references = (cycle) => [cycle * 1000, -cycle, cycle & 0xff],
  onNoise = undefined,
} = {}) {
  const wire = new Wire(new ArrayBuffer(Wire.bytes(2)), 2);
  const origin = { positionM: 0, segment: 0 };
  const common = { seed, periodUs, checksum };
  const master = new Port({ ...common, name: "master", driftPpm: 0, place: origin, senders: [], wire });
  const senders = [{ wire, place: origin, driftPpm: 0 }];
  const slave = new Port({ ...common, name, driftPpm, place, senders, wire: undefined, onNoise });
  master.setMode("master");
  slave.setMode("slave");
  slave.listener.changeNoise({ ...NO_NOISE, ...noise }, 0);

  const bus = {
    master,
    slave,
    counts: slave.receiver.counts,
    cycle: 0,
    /** Runs some cycles, and gives what `read` saw of the slave in each. */
    run(cycles, read = (port) => port.status) {
      return Array.from({ length: cycles }, () => {
        master.receive(bus.cycle);
        slave.receive(bus.cycle);
        master.setMasterReferences(...references(bus.cycle));
        master.transmit(bus.cycle, true);
        slave.transmit(bus.cycle++, true);
        return read(slave);
      });
    },
    fault(kind, cycles, bits = undefined, field = undefined) {
      slave.listener.addFault({ kind, bits, field }, bus.cycle + cycles);
    },
  };
  return bus;
}

/** How many standard deviations a count lies from what a binomial distribution expects. */
export function binomialSigmas(count, trials, probability) {
  return Math.abs(count - trials * probability) / Math.sqrt(trials * probability * (1 - probability));
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function deviation(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}
