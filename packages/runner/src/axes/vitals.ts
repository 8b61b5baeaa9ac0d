/** The words of a group's vital signs: a count of its cycles, the axis that it last took up, and 1 while it works. */
export const VITALS = { pulse: 0, axisInHand: 1, busy: 2, length: 3 } as const;
