import { system } from "@minecraft/server";
import {
  type Author,
  type BoundingBox,
  DamagedRecordError,
  NewerFormatError,
  SavedRecords,
  type Shape,
  type Zone,
  ZoneMap,
} from "../../src/index";
import { logFailure } from "../session/log";
import { Refusal } from "../session/refusal";
import { type SavedShape, stackFrom } from "../session/saved-shapes";
import { zoneText } from "../text/index";

/** A zone as it is saved. */
export interface ZoneRecord extends Omit<Zone, "shape"> {
  /** The entries of its compound volume, as JSON, which is read only when its cells are needed. */
  readonly stack: string;
  readonly guests: readonly Author[];
  readonly isProtected: boolean;
}

/** A zone of the world. */
export class WorldZone implements Zone {
  readonly name: string;
  readonly dimension: string;
  readonly bounds: BoundingBox;
  readonly cells: number;
  readonly guests: readonly Author[];
  readonly isProtected: boolean;
  private made?: Shape;

  constructor(readonly record: ZoneRecord) {
    [this.name, this.dimension, this.bounds, this.cells] = [record.name, record.dimension, record.bounds, record.cells];
    [this.guests, this.isProtected] = [record.guests, record.isProtected];
  }

  get entries(): SavedShape[] {
    return JSON.parse(this.record.stack) as SavedShape[];
  }

  get shape(): Shape {
    return (this.made ??= stackFrom(this.entries).shape);
  }

  hasGuest(playerId: string): boolean {
    return this.guests.some(({ id }) => id === playerId);
  }
}

/** `names` lists the zones, which spares a search of all the world's properties. Each is under `z/` and its name. */
const records = new SavedRecords("strata:zone/");

/** The zones that have been read so far. The functions below read the rest first. */
export const zoneMap = new ZoneMap<WorldZone>();
/** The names of each guest's zones, by the guest's id. */
const byGuest = new Map<string, Set<string>>();
let reading: Generator<void, void, void> | undefined;
/** Why some zones are missing. Nobody can then tell what is protected. */
let damage: Error | undefined;

function file(name: string, record: ZoneRecord | undefined): void {
  for (const { id } of zoneMap.get(name)?.guests ?? []) byGuest.get(id)!.delete(name);
  for (const { id } of record?.guests ?? []) byGuest.set(id, (byGuest.get(id) ?? new Set<string>()).add(name));
  if (record) zoneMap.set(new WorldZone(record));
  else zoneMap.delete(name);
}

/** A record that is damaged is logged and passed over. A newer version's is left for that version. */
function read<T>(key: string): T | undefined {
  try {
    return records.read<T>(key);
  } catch (error) {
    if (error instanceof NewerFormatError) damage = error;
    else if (error instanceof DamagedRecordError) logFailure("A zone was passed over", error);
    else throw error;
    return undefined;
  }
}

function savedNames(): string[] {
  const listed = read<string[]>("names");
  if (listed || records.text("names") === undefined) return listed ?? [];
  return records.keys().flatMap((key) => (key.startsWith("z/") ? [key.slice(2)] : []));
}

function* readAll(): Generator<void, void, void> {
  try {
    for (const name of savedNames()) yield file(name, read<ZoneRecord>(`z/${name}`));
  } catch (error) {
    // The next question starts over.
    reading = undefined;
    throw error;
  }
}

/** Begins to read the zones across ticks. */
export function loadZones(): void {
  if (!(reading ??= readAll()).next().done) system.runJob(reading);
}

/** The world's zones. Any that have not been read yet are read within this call. */
export function zones(): ZoneMap<WorldZone> {
  for (const steps = (reading ??= readAll()); !steps.next().done;);
  return zoneMap;
}

/** Refuses if a newer version saved some of the zones. */
export function requireReadableZones(): void {
  zones();
  if (damage) throw new Refusal(zoneText.unreadable(damage.message));
}

/** The names of the zones in which a player is a guest. */
export function zonesOfGuest(playerId: string): ReadonlySet<string> {
  zones();
  return byGuest.get(playerId) ?? new Set();
}

/** Saves a zone, or with no record deletes it. */
export function writeZone(name: string, record: ZoneRecord | undefined): void {
  requireReadableZones();
  const isListed = zoneMap.get(name) !== undefined;
  const others = (): string[] => zoneMap.names().filter((each) => each !== name);
  const names = isListed === !!record ? {} : { names: record ? [...others(), name] : others() };
  records.write({ ...names, [`z/${name}`]: record });
  file(name, record);
}
