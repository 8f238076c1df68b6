import { warn } from "../../runtime/job";
import { DamagedRecordError, type SavedRecords } from "../../runtime/records";

/** A record's value, or `undefined` if it is damaged, which is logged. The rest of the history does without it. */
export function readUndamaged<T>(records: SavedRecords, key: string): T | undefined {
  try {
    return records.read<T>(key) ?? undefined;
  } catch (error) {
    if (!(error instanceof DamagedRecordError)) throw error;
    warn("Part of the history cannot be read", error);
    return undefined;
  }
}
