import type { LineState, NodeState } from "@ctsync/live";
import { CONDITION, frameCondition, mergeEvents, nameAxes, plural } from "@ctsync/report";
import type { RunEvent } from "@ctsync/runner";
import { badge, type Child, field, form, h, input, panel, table } from "../dom.ts";
import { formatSeconds } from "../format.ts";
import { BusDiagram } from "../parts/bus-diagram.ts";
import { footer, header, warningList } from "../parts/page.ts";
import { checkItem } from "./check-list.ts";
import { Client } from "./client.ts";
import { Desk } from "./desk.ts";
import { NodePanel } from "./node-panel.ts";
import { Scope } from "./scope.ts";
import { signalControls, triggerPanel } from "./scope-controls.ts";
import { Transport } from "./transport.ts";

const MOST_EVENTS = 300;
const MOST_RECORDED_SIGNALS = 4;

export async function showLive(root: HTMLElement): Promise<void> {
  const client = await Client.connect();
  const line = await client.request("hello", { version: 1 });
  const desk = new Desk(client, line);
  const scope = new Scope(client, line);
  const transport = new Transport(desk);
  const nodePanel = new NodePanel(desk);
  const diagram = new BusDiagram(line.axes, line.bus, (axis) => {
    nodePanel.chooser.value = String(axis);
    showChoice();
  });
  const showChoice = (): void => {
    diagram.markSelected(nodePanel.axis);
    nodePanel.show();
  };
  nodePanel.chooser.addEventListener("change", showChoice);

  const [verdict, checks, log] = [h("span"), h("div"), h("div")];
  let events: RunEvent[] = [];
  const showEvents = (latest: RunEvent[]): void => {
    events = latest.slice(-MOST_EVENTS);
    const rows = mergeEvents(events)
      .reverse()
      .map(({ time, axes, text }) => [formatSeconds(time, line.periodUs), nameAxes(axes), text]);
    log.replaceChildren(table([">Time", "Axis", "Event"], rows));
  };
  const showState = (state: LineState): void => {
    transport.show(state);
    nodePanel.show(state);
    diagram.show(state.nodes.map(conditionsOf), state.cutsM);
    replaceIfChanged(verdict, badge(state.passing ? "PASSING" : "FAILING", state.passing ? "good" : "bad"));
    const items = state.checks.map((check, index) => checkItem(line.checks[index], check, line.periodUs));
    replaceIfChanged(
      checks,
      h("div", { class: "stack" }, items.length > 0 && panel("Checks", ...items), warningList(state.warnings)),
    );
  };

  showEvents([...(await client.request("result", {})).events]);
  client.onNotice = (notice) => {
    scope.take(notice);
    if (notice.type === "state") showState(notice.state);
    else if (notice.type === "events") showEvents([...events, ...notice.events]);
    else if (notice.type === "restarted") showEvents([]);
    else if (notice.type === "lost") desk.say(`This page fell behind, and lost ${plural(notice.count, "cycle")}.`);
  };
  client.onClose = () => verdict.replaceChildren(badge("DISCONNECTED", "idle"));
  const recorded = line.recorded.map(({ signal }) => signal).filter((signal) => signal !== "shaft");
  const signals = [...new Set(["speed", "followingError", ...recorded, "phase"])].slice(0, MOST_RECORDED_SIGNALS);
  await scope.choose(signals).catch(() => scope.choose(["speed", "followingError"]));

  const details = `Live · ${plural(line.axes.length, "axis", "axes")} · cycles of ${line.periodUs / 1000} ms · seed ${line.seed}`;
  const side = h("aside", {}, masterPanel(desk), nodePanel.element, triggerPanel(desk, scope), checks);
  const plots = h("div", {}, panel("Traces", signalControls(desk, scope), scope.stack.element), panel("Events", log));
  const main = h("main", {}, panel("Bus", diagram.element), h("div", { class: "columns" }, side, plots));
  root.replaceChildren(header(line.name, details, verdict, ...transport.controls), main, desk.message, footer());
  showChoice();
}

function conditionsOf({ powered, running, master, locked, synced, busStatus, trip }: NodeState): number {
  if (!powered) return CONDITION.off;
  const frame = frameCondition(busStatus);
  return (
    frame |
    (locked ? CONDITION.locked : CONDITION.unlocked) |
    (master ? CONDITION.master : 0) |
    (frame && !master && !synced ? CONDITION.unsynced : 0) |
    (running ? 0 : CONDITION.stopped) |
    (trip ? CONDITION.tripped : 0)
  );
}

/** A standby master is changed too, so that it stays ready to take over. */
function masterPanel(desk: Desk): Child {
  const masters = desk.axes.filter(({ broadcastRpm }) => broadcastRpm !== null);
  if (masters.length === 0) return undefined;
  const unit = masters.every(({ referenceTurnMm }) => referenceTurnMm !== null) ? desk.line.units.speed.unit : "rpm";
  const speed = Object.assign(input("", 7), { required: true });
  const change = desk.doing(() => {
    // A speed may be typed with a unit of its own.
    const written = /\d\.?\s*$/.test(speed.value) ? `${speed.value} ${unit}` : speed.value;
    return desk.apply({ axes: masters.map(({ name }) => name), broadcast: { speed: written } });
  });
  return panel("Master", form(change, field(`New line speed (${unit})`, speed), h("button", {}, "Set")));
}

/** So that text which has not changed can be selected. */
function replaceIfChanged(parent: HTMLElement, child: HTMLElement): void {
  if (!parent.firstChild?.isEqualNode(child)) parent.replaceChildren(child);
}
