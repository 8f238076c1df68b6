import { warn } from "../../runtime/job";
import { DamagedRecordError, type SavedRecords } from "../../runtime/records";
import { instanceToken } from "../../runtime/scratch";

const KEY = "owner";

/**
 * The word in the names of a journal's structures that proves them its own. All packs share the world's structures,
 * and two may choose one namespace, but each has properties of its own, and the word is kept in those.
 */
export class OwnerToken {
  /** Set while the journal may have structures. */
  saved?: string;

  constructor(private readonly records: SavedRecords) {}

  load(): void {
    try {
      this.saved = this.records.read<string>(KEY);
    } catch (error) {
      if (!(error instanceof DamagedRecordError)) throw error;
      warn("The history's unused structures can no longer be told from another pack's", error);
    }
  }

  /** The word, saved before anything is named with it. */
  claim(): string {
    const token = this.saved ?? `o${instanceToken()}`;
    if (!this.saved) this.records.write({ [KEY]: token });
    return (this.saved = token);
  }

  /** Forgets the word, once no structure has it. */
  release(): void {
    if (this.saved) this.records.write({ [KEY]: undefined });
    this.saved = undefined;
  }
}
