import type { ScenarioTime } from "../machine/scenario-time.ts";
import type { AxisEvent, EventKind, TripRecord } from "./report.ts";

/** Each kind has its own allowance, so that a flood of one cannot hide another. */
const MAX_EVENTS_OF_A_KIND = 200;
const MAX_WARNINGS = 100;
const MAX_TEXT_LENGTH = 1000;

/** What happened to one axis: its events, trips and warnings, each bounded. */
export class Journal {
  readonly events: AxisEvent[] = [];
  readonly trips: TripRecord[] = [];
  eventsOmitted = 0;
  private readonly kept = new Map<EventKind, number>();
  private readonly warningsByKey = new Map<string, string>();

  constructor(
    private readonly time: ScenarioTime,
    private readonly onEvent?: (event: AxisEvent) => void,
  ) {}

  get warnings(): string[] {
    return [...this.warningsByKey.values()];
  }

  event(kind: EventKind, text: string): void {
    const event = { cycle: this.time.cycle, kind, text: text.slice(0, MAX_TEXT_LENGTH) };
    this.onEvent?.(event);
    const kept = this.kept.get(kind) ?? 0;
    if (kept === MAX_EVENTS_OF_A_KIND) {
      this.eventsOmitted++;
      return;
    }
    this.kept.set(kind, kept + 1);
    this.events.push(event);
  }

  trip(code: number, message: string): void {
    this.event("trip", `trip ${code}: ${message}`);
    if (!this.trips.some((trip) => trip.code === code)) this.trips.push({ code, cycle: this.time.cycle, message });
  }

  /** Only the first warning with each key is kept. */
  warn(key: string, text: string): void {
    const warnings = this.warningsByKey;
    if (warnings.size > MAX_WARNINGS || warnings.has(key)) return;
    warnings.set(key, warnings.size < MAX_WARNINGS ? text : `Warnings after the first ${MAX_WARNINGS} are left out.`);
  }
}
