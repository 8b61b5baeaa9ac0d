import { aliases, defineProgram } from "ctsync-emulator";

/** In counts a cycle. A movement beyond this is damage, and the winder waits for another. */
const FASTEST = 400;
/** How far two movements in a row may differ. */
const EVEN = 2;
/** One count in each millisecond, in the APC's units of speed. */
const SPEED_PER_COUNT = 2 ** 30 / 65_536;

let last = 0;
let before = 0;
let goodInARow = 0;
let taught = false;

/** Starts the new reel at the line's speed, once #18.31 tells of the splice. */
export default defineProgram({
  initial(drive) {
    drive.set("1.14", 3);
    drive.APCSetupOutputChannel(aliases.APC_SPEED_REF, 0, 0);
    drive.APCEnableOutputChannel();
    drive.APCSetRunMode(aliases.APC_ENABLE);
    drive.APCSelectReference(aliases.APC_SPEED_REF);
  },

  pos0(drive) {
    const [line, , , status] = drive.CTSyncGetSlaveReferences();
    const moved = line - last;
    goodInARow = Math.abs(status) === 1 ? goodInARow + 1 : 0;
    const steady = goodInARow >= 3 && moved >= 0 && moved <= FASTEST && Math.abs(moved - before) <= EVEN;
    last = line;
    before = moved;
    if (taught || !steady || drive.get("18.31") === 0) return;
    taught = true;
    drive.APCSetSpeedSetPoint(moved * SPEED_PER_COUNT);
  },
});
