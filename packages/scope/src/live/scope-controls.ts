import { button, field, form, h, input, panel, select } from "../dom.ts";
import { formatSeconds, unitLabel } from "../format.ts";
import type { Desk } from "./desk.ts";
import type { Scope } from "./scope.ts";
import { type Condition, Trigger } from "./trigger.ts";

const WINDOWS_SECONDS = [0.05, 0.2, 1, 2, 5, 10, 30];
const EVENTS = [
  "any",
  "fault",
  "noise",
  "undetected",
  "guard",
  "trip",
  "reset",
  "lock-lost",
  "lock-gained",
  "sync-lost",
  "sync-gained",
  "cable",
  "power",
  "handover",
  "collision",
  "print",
];

/** The signals that are plotted, and how much time they show. */
export function signalControls(desk: Desk, scope: Scope): HTMLElement {
  const { signals, axes } = desk.line;
  const known = new Map([
    ...signals.map(
      ({ signal, unit, formula }) => [signal, [unitLabel(unit), formula].filter(Boolean).join(" · ")] as const,
    ),
    ...axes.flatMap(({ variables }) => variables.map((variable) => [variable, ""] as const)),
  ]);
  const chips = h("span", { class: "row" });
  const name = input("", 22);
  Object.assign(name, { placeholder: "torque, apc.117, pr.18.11" }).setAttribute("list", "signals");
  const choose = async (chosen: readonly string[]): Promise<void> => {
    await scope.choose(chosen);
    showChips();
  };
  const showChips = (): void => {
    const removal = (signal: string): (() => void) =>
      desk.doing(() => choose(scope.signals.filter((each) => each !== signal)));
    chips.replaceChildren(
      ...scope.signals.map((signal) => button(`${signal} ×`, removal(signal), { "aria-label": `Remove ${signal}` })),
    );
  };
  const add = desk.doing(async () => {
    await choose([...scope.signals, name.value.trim()]);
    name.value = "";
  });
  const length = select(
    WINDOWS_SECONDS.map((seconds) => [String(seconds), `${seconds} s`]),
    String(scope.windowSeconds),
  );
  length.addEventListener("change", () => {
    scope.windowSeconds = Number(length.value);
    scope.stack.zoomTo(undefined);
  });
  const units = select([
    ["machine", "Machine's units"],
    ["own", "Signals' own units"],
  ]);
  units.addEventListener(
    "change",
    desk.doing(() => {
      scope.machineUnits = units.value === "machine";
      return choose(scope.signals);
    }),
  );
  units.hidden = axes.every(({ motorTurnMm }) => motorTurnMm === null);
  units.setAttribute("aria-label", "Units");
  showChips();
  const list = h("datalist", { id: "signals" }, ...[...known].map(([value, label]) => h("option", { value }, label)));
  name.setAttribute("aria-label", "Signal to add");
  length.setAttribute("aria-label", "Time shown");
  return form(add, chips, name, list, h("button", {}, "Add"), length, units);
}

export function triggerPanel(desk: Desk, scope: Scope): HTMLElement {
  const { axes, periodUs } = desk.line;
  const kind = select([
    ["event", "an event"],
    ["rising", "a rise"],
    ["falling", "a fall"],
  ]);
  const event = select(EVENTS, "fault");
  const signal = input("followingError", 12);
  const axis = select([["", "any"], ...axes.map(({ name }) => name)]);
  const level = input("100", 6);
  const before = select(
    ["10", "25", "50", "75", "90"].map((share) => [share, `${share}%`]),
    "25",
  );
  const status = h("output", { class: "caption" });
  const eventFields = [field("Event", event)];
  const levelFields = [field("Signal", signal), field("Of axis", axis), field("Level", level)];

  const showFields = (): void => {
    for (const each of eventFields) each.hidden = kind.value !== "event";
    for (const each of levelFields) each.hidden = kind.value === "event";
  };
  const conditionOf = (): Condition => {
    if (kind.value === "event") return { kind: "event", event: event.value };
    const traces = scope.tracesOf(signal.value.trim(), axis.value || undefined);
    const channels = traces.map(({ series }) => series);
    if (channels.length === 0) throw new Error(`Add ${signal.value} to the plots before triggering on it.`);
    if (traces.some(({ unit }) => unit !== traces[0].unit))
      throw new Error(`${signal.value} is plotted in two units. Choose the axis to trigger on.`);
    if (!Number.isFinite(Number(level.value))) throw new Error("The level must be a plain number, in the plot's unit.");
    return { kind: "level", channels, rising: kind.value === "rising", level: Number(level.value) };
  };
  const arm = desk.doing(async () => {
    const lead = (scope.windowSeconds * Number(before.value)) / 100;
    scope.setTrigger(new Trigger(conditionOf(), lead, scope.windowSeconds - lead, scope.now));
  });
  scope.onChange = () => {
    const time = scope.trigger?.time;
    const fired = time !== undefined && `${scope.held ? "Holding" : "Triggered at"} ${formatSeconds(time, periodUs)}`;
    status.textContent = fired || (scope.trigger ? "Armed" : "Rolling");
  };
  kind.addEventListener("change", showFields);
  showFields();
  scope.onChange();
  const actions = h(
    "span",
    { class: "row wide" },
    h("button", {}, "Arm"),
    button("Roll", () => scope.setTrigger(undefined)),
    status,
  );
  return panel(
    "Trigger",
    form(arm, field("On", kind), ...eventFields, ...levelFields, field("Pre-trigger", before), actions),
  );
}
