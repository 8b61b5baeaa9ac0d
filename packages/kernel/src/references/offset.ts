import { saturate } from "../arithmetic.ts";
import { Profile } from "../profile/profile.ts";
import { StopMode } from "../profile/stop-mode.ts";
import { PositionSetpoint } from "./position-setpoint.ts";

export const OFFSET = { none: 0, position: 1, speed: 2 } as const;

/** A second profile, whose output is added to the main one's. */
export class Offset {
  readonly profile: Profile;
  readonly position = new PositionSetpoint();
  speed = 0;
  selected: number = OFFSET.none;
  /** False while its output is zero and at rest, and it costs nothing. */
  active = false;
  /** All that it has ever added, wrapping. Nothing clears it. */
  total = 0;
  /** The selection that the present Stop took away. */
  private dropped: number = OFFSET.none;
  /** What it gave to the main profile: its position, and its share of the speed. `at` is where that profile then was. */
  private readonly handed = { over: false, position: 0, share: 0, at: 0 };

  constructor(periodUs: number) {
    this.profile = new Profile(periodUs);
  }

  /** Its profile's output. */
  get addedPosition(): number {
    return this.profile.generator.position;
  }

  get addedSpeed(): number {
    return this.profile.generator.speed;
  }

  select(kind: number): void {
    this.selected = kind;
    this.dropped = OFFSET.none;
  }

  /** Selects none, as Stop does. */
  drop(): void {
    if (this.selected !== OFFSET.none) this.dropped = this.selected;
    this.selected = OFFSET.none;
  }

  /** With none selected, it ramps to rest and keeps the position that it has added. */
  run(): void {
    const before = this.addedPosition;
    this.active = true;
    if (this.selected === OFFSET.position) this.profile.moveTo(this.position.counts);
    else if (this.selected === OFFSET.speed) this.profile.runAt(this.speed);
    else this.profile.stop(StopMode.profiled);
    this.total = (this.total + this.addedPosition - before) | 0;
  }

  /** Stands with what it has added. */
  rest(main: Profile): void {
    this.claimShare(main);
    this.profile.reset(this.addedPosition);
  }

  clear(): void {
    this.profile.reset(0);
    this.active = this.handed.over = false;
  }

  /** For Stop, which brings the whole of the motion to rest at the main profile's rates. */
  handOver(main: Profile): void {
    const { handed } = this;
    const { position, speed } = this.profile.generator;
    this.addTo(main);
    this.clear();
    handed.over = true;
    handed.position = position;
    handed.share = main.generator.speed === 0 ? 0 : speed / main.generator.speed;
    handed.at = main.generator.position;
  }

  /** Undoes `drop` and `handOver`, with no change to the sum of the profiles. */
  takeBack(main: Profile): void {
    if (this.dropped !== OFFSET.none) this.select(this.dropped);
    const { handed } = this;
    if (!handed.over) return;
    this.claimShare(main);
    main.generator.shift(-handed.position);
    this.profile.reset(handed.position);
    this.active = true;
    handed.over = false;
  }

  /** Once Stop is left, what it did is final. */
  forgetStop(): void {
    this.dropped = OFFSET.none;
    this.handed.over = false;
  }

  /** Makes another profile's output the sum of its own and this one's. */
  addTo({ generator }: Profile): void {
    const { position, speed } = this.profile.generator;
    if (speed === 0) generator.shift(position);
    else generator.bypass((generator.position + position) | 0, saturate(generator.speed + speed));
  }

  /** Counts its share of the distance that a Stop has taken as added. */
  private claimShare({ generator }: Profile): void {
    const { handed } = this;
    if (!handed.over) return;
    const distance = Math.round(handed.share * ((generator.position - handed.at) | 0));
    handed.position = (handed.position + distance) | 0;
    handed.share = 0;
    this.total = (this.total + distance) | 0;
  }
}
