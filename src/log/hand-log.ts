import { type Dimension, type Vector3, world } from "@minecraft/server";
import { toCell } from "../geometry/cell";
import type { Author } from "../hands/change";
import { settleAllHands } from "../hands/settle";
import { watchHands } from "../hands/watch";
import { Journal } from "../history/journal";
import type { Job, Progress } from "../runtime/job";
import { requireWorldAccess } from "../runtime/privilege";
import { checkNamespace, NewerFormatError } from "../runtime/records";
import { type Operation, type OperationOptions, schedule } from "../runtime/scheduler";
import { specNear } from "../world/read/block-at";
import { sharingContents } from "../world/read/contents";
import { Chooser, type LogFilter } from "./filter";
import { changesIn, type LoggedChange } from "./inspect";
import { sumUp, type WorkSummary } from "./lookup";
import { repairChanges, type RepairOptions, type RepairResult } from "./repair/repair";
import { collectDues, REPAIR_TASK, repairTask } from "./repair/task";
import { Scribe } from "./scribe";

/** The default for {@link HandLog.setLimit}. The world's properties share one record of its database, so it is modest. */
export const DEFAULT_LOG_KILOBYTES = 4096;
const MOST_CHANGES_LISTED = 200;

/** What was found in the log. */
export interface LogAnswer<T> {
  /** Newest first. */
  found: T[];
  /** How many of its records could not be read, because they are damaged or from a newer version. */
  skipped: number;
}

let logs: Map<string, HandLog> | undefined;

/** What players have done by hand, anywhere in the world, and the means to take it back. */
export class HandLog {
  /** While this is false nothing is added. What the log has stays. */
  isRecording = true;
  private readonly scribe: Scribe;
  private readonly journal: Journal;

  private constructor(private readonly namespace: string) {
    this.journal = Journal.open(namespace);
    const scribe = (this.scribe = new Scribe(namespace));
    scribe.pages.limit = DEFAULT_LOG_KILOBYTES * 1024;
    const isOn = (): boolean => this.isRecording && scribe.pages.limit > 0;
    this.journal.state.actions.tasks.set(REPAIR_TASK, repairTask(this.journal.state, scribe));
    watchHands({
      changed: (changes) => isOn() && scribe.take(changes),
      wantsCaptures: isOn,
      placerOf: (dimension, cell) => this.placerOf(dimension, cell),
    });
    world.afterEvents.playerSpawn.subscribe(({ player, initialSpawn }) => {
      if (initialSpawn)
        this.journal.state.inBackground("Could not take back stolen items", () => this.collectFrom(player.id));
    });
  }

  /** This pack's log, which records from now on. It is saved in the world under a namespace, as its journal is. */
  static open(namespace: string): HandLog {
    logs ??= new Map();
    if (!logs.has(checkNamespace(namespace))) logs.set(namespace, new HandLog(namespace));
    return logs.get(namespace)!;
  }

  /** How large the log may be, and is, in kilobytes. Its size is known once it has loaded. */
  get kilobytes(): { limit: number; used: number } {
    const { limit, size } = this.scribe.pages;
    return { limit: limit / 1024, used: Math.ceil(size / 1024) };
  }

  /** Sets how large the log may be. The oldest changes age out with the next one, or in {@link HandLog.load}. 0 switches it off. */
  setLimit(kilobytes: number): void {
    if (!Number.isInteger(kilobytes) || kilobytes < 0)
      throw new RangeError(`A log's limit must be a whole number of kilobytes, not ${kilobytes}.`);
    this.scribe.pages.limit = kilobytes * 1024;
  }

  /** Reads the index of the log across ticks, and keeps it to its limit. Every other call reads it too, if it is the first. */
  load(): Operation<void> {
    return this.reading(() => this.scribe.shrinkTo(() => this.scribe.pages.limit));
  }

  /** Erases every change. Records of a newer version stay. */
  clear(): Operation<void> {
    return this.reading(() => this.scribe.shrinkTo(() => 0));
  }

  /** Everyone who has a change in the log. */
  authors(): Operation<Author[]> {
    const { pages } = this.scribe;
    return this.reading(function* (): Job<Author[]> {
      yield;
      return pages.authors();
    });
  }

  /** The newest 200 changes of the block at a place. Those of a double chest's other half are among them. */
  changesAt(dimension: Dimension, location: Vector3): Operation<LogAnswer<LoggedChange>> {
    const cell = toCell(location);
    return this.searching(() => {
      const spec = specNear(dimension, cell);
      const cells = spec ? sharingContents(dimension.getBlock(cell)!, spec) : [cell];
      return changesIn(this.scribe.pages, dimension.id, cells, MOST_CHANGES_LISTED);
    });
  }

  /** Sums up changes by author and place. Those that have been repaired are left out. */
  lookup(filter?: LogFilter, options?: OperationOptions): Operation<LogAnswer<WorkSummary>> {
    const chooser = new Chooser(filter ?? {});
    return this.searching((progress) => sumUp(this.scribe.pages, chooser, progress), options ?? {});
  }

  /** Takes back changes, as one edit that `author` can undo. It keeps the later work of others. */
  repair(author: Author, filter: LogFilter, options?: RepairOptions): Operation<RepairResult> {
    return repairChanges(this.scribe, this.namespace, author, new Chooser(filter), options ?? {});
  }

  private reading<T>(work: (progress: Progress) => Job<T>, options: OperationOptions = {}): Operation<T> {
    requireWorldAccess("Reading the log");
    const { scribe } = this;
    return schedule(function* (progress): Job<T> {
      settleAllHands();
      yield* scribe.catchUp();
      return yield* work(progress);
    }, options);
  }

  private searching<T>(search: (progress: Progress) => Job<T[]>, options?: OperationOptions): Operation<LogAnswer<T>> {
    const { pages } = this.scribe;
    return this.reading(function* (progress): Job<LogAnswer<T>> {
      return { found: yield* search(progress), skipped: pages.skipped.size };
    }, options);
  }

  private *placerOf(dimension: Dimension, cell: Vector3): Job<Author | undefined> {
    yield* this.scribe.catchUp();
    const changes = yield* changesIn(this.scribe.pages, dimension.id, [cell], 2);
    return changes.find(({ after, repaired }) => after === "minecraft:tnt" && !repaired)?.author;
  }

  private *collectFrom(playerId: string): Job {
    const { state } = this.journal;
    try {
      yield* state.open();
    } catch (error) {
      // Whoever uses a newer history is told so, and it has no repair that this version could finish.
      if (error instanceof NewerFormatError) return;
      throw error;
    }
    yield* this.scribe.catchUp();
    yield* collectDues(state, this.scribe.pages, playerId);
  }
}
