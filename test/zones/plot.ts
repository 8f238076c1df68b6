import { type GameOptions } from "../engine";
import { openTable, type Table } from "../support/table";

export const PLOT = "0 60 0 9 80 9";
export const AROUND = "-16 50 -16 31 90 31";

/** Makes a zone as the current player, and runs more of `/zone` on it, as in `allow Bea`. */
export function makeZone(table: Table, name: string, box: string, ...more: string[]): string {
  const lines = more.map((each) => `/zone ${each.replace(/^\w+/, `$& ${name}`)}`);
  return table.on(box, `/zone create ${name}`, ...lines);
}

/** A world in which Bea, who has no tag, is a guest of the zone `plot`. She is the current player. */
export async function asGuest(options: Partial<GameOptions> = {}): Promise<Table> {
  const table = await openTable(options);
  table.say("@as Bea member", "@as Alex");
  makeZone(table, "plot", PLOT, "allow Bea");
  table.say("@as Bea", "@tick 21");
  return table;
}

/** A world with the protected zone `spawn`. The current player is Bea, a member. */
export async function atSpawn(...scene: string[]): Promise<Table> {
  const table = await openTable();
  table.say(...scene);
  makeZone(table, "spawn", PLOT, "protect");
  table.say("@as Bea member");
  return table;
}

/** Plays lines as Alex, the operator, and goes back to Bea. */
export function asOwner(table: Table, ...lines: string[]): string {
  const chat = table.say("@as Alex", ...lines);
  table.say("@as Bea");
  return chat;
}
