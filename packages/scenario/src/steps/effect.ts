/** What an action can bring about. Without it, a check of that would be said to be unable to fail. */
export type Effect = "turnMotor" | "trip" | "cutPower" | "leaveBus" | "causeMisreading";
