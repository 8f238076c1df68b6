import type { Author } from "../hands/change";
import { OwnerToken } from "../history/store/owner-token";
import { flatMapInSteps, type Job, warn } from "../runtime/job";
import { DamagedRecordError, inAscii, NewerFormatError, SavedRecords } from "../runtime/records";
import { discardStructures, instanceToken, structureManager } from "../runtime/scratch";
import { nextToAgeOut } from "./ageing";
import {
  append,
  hasRoom,
  isPage,
  lengthOf,
  type NewLine,
  newPage,
  type Page,
  type PageHead,
  setRepaired,
  structuresOf,
} from "./page";

/** A page is closed at this length, or sooner under a small limit, which must hold many. */
const LONGEST_PAGE = 6000;
const LEAST_PAGES = 32;
const SHORTEST_PAGE = 400;
/** The shortest that a change's three texts can be. */
const LINE_CHARS = 12;
/** A saved page leaves this out of the ids of its dimensions. */
const GAME_NAMESPACE = "minecraft:";

/** A page, as far as it is kept in memory. */
export interface Shelved extends PageHead {
  readonly key: string;
  /** What it counts as, in bytes. */
  size: number;
}

/** One author's pages, oldest first. */
interface Shelf {
  readonly pages: Shelved[];
  size: number;
  /** The newest page for digging and for other work, once each has been read. */
  readonly open: Map<boolean, Page>;
}

function keyOf({ first }: PageHead): string {
  return `p/${first.toString(36)}`;
}

/** The saved pages of a log. */
export class PageStore {
  /** All of them, and the records that cannot be read, in bytes. */
  size = 0;
  limit = Infinity;
  /** The time of the newest change. */
  latest = 0;
  readonly owner: OwnerToken;
  /** The records that cannot be read, each with whether a newer version wrote it. Those are never touched. */
  readonly skipped = new Map<string, { size: number; isNewer: boolean }>();
  /** For each author, the time of their newest change that has aged out. Digging does not count. */
  private gaps: Record<string, number> = {};
  private readonly shelves = new Map<string, Shelf>();
  private readonly byKey = new Map<string, Shelved>();
  private readonly unsaved = new Set<Page>();
  private readonly records: SavedRecords;
  private readonly prefix: string;
  private serial = 0;

  constructor(private readonly namespace: string) {
    this.prefix = `${namespace}:log/`;
    this.records = new SavedRecords(this.prefix);
    this.owner = new OwnerToken(this.records);
  }

  /** Reads the head of every page, and deletes the structures that none names. */
  *load(): Job {
    const keys = yield* this.records.keysInSteps();
    const [heads, used] = [[] as Shelved[], new Set<string>()];
    for (const key of keys) {
      yield 0.5;
      if (key === "gaps")
        this.gaps = this.readSafely<Record<string, number>>(key, (value) => typeof value === "object") ?? {};
      if (key === "owner" && this.readSafely(key, (value) => typeof value === "string")) this.owner.load();
      const page = key.startsWith("p/") ? this.read(key) : undefined;
      if (page) heads.push(this.headOf(page, this.records.text(key)!.length));
      for (const id of page ? structuresOf(page) : []) used.add(id);
    }
    for (const head of heads.sort((a, b) => a.first - b.first)) this.shelve(head);
    if (!this.owner.saved || this.skipped.size > 0) return;
    const start = `${this.namespace}:log_${this.owner.saved}_`;
    yield* flatMapInSteps(structureManager().getWorldStructureIds(), (id) => {
      if (id.startsWith(start) && !used.has(id)) discardStructures(id);
      return [];
    });
  }

  /** The heads of all pages, or of one author's. */
  heads(authorId?: string): Shelved[] {
    return authorId === undefined ? [...this.byKey.values()] : [...(this.shelves.get(authorId)?.pages ?? [])];
  }

  /** Everyone who has a page. */
  authors(): Author[] {
    return [...this.shelves.values()].flatMap(({ pages }) =>
      pages.slice(-1).map(({ by: [id, name] }) => ({ id, name })),
    );
  }

  /** The time of the newest change that has aged out, of an author or of anyone. */
  gap(authorId?: string): number | undefined {
    const times = authorId === undefined ? Object.values(this.gaps) : [this.gaps[authorId] ?? []].flat();
    return times.length > 0 ? Math.max(...times) : undefined;
  }

  /** An id for a structure that a page will name, or with `held`, a repair. */
  newStructure(kind: "log" | "held" = "log"): string {
    const owner = this.skipped.get("owner")?.isNewer ? `o${instanceToken()}` : this.owner.claim();
    return `${this.namespace}:${kind}_${owner}_${instanceToken()}${++this.serial}`;
  }

  /** A page, unless it has aged out or cannot be read. */
  read(key: string): Page | undefined {
    const page = this.skipped.has(key)
      ? undefined
      : this.readSafely<Page>(key, (value) => isPage(value) && keyOf(value) === key);
    if (!page && this.byKey.has(key)) this.unshelve(this.byKey.get(key)!);
    for (const area of page?.areas ?? []) if (!area[0].includes(":")) area[0] = GAME_NAMESPACE + area[0];
    return page;
  }

  /** Appends a change, whose structures count as `extra` bytes. {@link PageStore.save} saves it. */
  add(author: Author, dug: boolean, line: NewLine, extra: number): void {
    const shelf = this.shelfOf(author.id);
    const newest = shelf.open.has(dug) ? undefined : shelf.pages.findLast((head) => !!head.dug === dug);
    let page = shelf.open.get(dug) ?? (newest && this.read(newest.key));
    const longest = Math.max(Math.min(LONGEST_PAGE, this.limit / LEAST_PAGES), SHORTEST_PAGE);
    if (!page || !hasRoom(page) || page.by[1] !== author.name || this.isLong(page, longest)) {
      // The key of a page is the time of its first change.
      const time = Math.max(line.time, this.latest + 1);
      [page, line] = [newPage(author, time, dug), { ...line, time }];
    }
    append(page, { ...line, time: Math.max(line.time, page.last) });
    if (extra > 0) page.extra = (page.extra ?? 0) + extra;
    this.latest = Math.max(this.latest, page.last);
    shelf.open.set(dug, page);
    this.unsaved.add(page);
  }

  /** Sets whether some changes of a page have been repaired, if it is still there. */
  mark(key: string, lines: readonly number[], repaired: boolean): void {
    const head = this.byKey.get(key);
    const open = head && this.shelves.get(head.by[0])?.open.get(!!head.dug);
    const page = open && keyOf(open) === key ? open : this.read(key);
    if (!page) return;
    setRepaired(page, lines, repaired);
    this.unsaved.add(page);
    this.save();
  }

  /** Saves the pages that have changed, with one call. */
  save(): void {
    if (this.unsaved.size === 0) return;
    const pages = [...this.unsaved];
    const lengths = this.records.writeJson(
      pages.map((page) => ({
        key: keyOf(page),
        json: jsonOf(page),
        oldLength: this.byKey.get(keyOf(page))?.size ?? 0,
      })),
    );
    this.unsaved.clear();
    pages.forEach((page, index) => this.shelve(this.headOf(page, lengths[index])));
  }

  /** Deletes one page, and tells whether there was any. Damaged records go first. */
  ageOut(): boolean {
    const [damaged] = [...this.skipped].filter(([, { isNewer }]) => !isNewer);
    if (damaged) {
      this.records.write({ [damaged[0]]: undefined });
      this.size -= damaged[1].size;
      return this.skipped.delete(damaged[0]);
    }
    const oldest = nextToAgeOut([...this.shelves.values()], this.limit);
    if (oldest) this.erase(oldest);
    return !!oldest;
  }

  /** Deletes the log's own records once it has no page. */
  forgetAll(): void {
    if (this.byKey.size + this.skipped.size > 0) return;
    if (Object.keys(this.gaps).length > 0) this.records.write({ gaps: undefined });
    this.gaps = {};
    this.owner.release();
  }

  private erase(head: Shelved): void {
    const page = this.read(head.key);
    if (!page) return;
    const gaps = head.dug || this.skipped.has("gaps") ? undefined : { ...this.gaps, [head.by[0]]: head.last };
    this.records.write({ [head.key]: undefined, ...(gaps && { gaps }) });
    this.gaps = gaps ?? this.gaps;
    this.unshelve(head);
    discardStructures(...structuresOf(page));
  }

  private isLong(page: Page, longest: number): boolean {
    return Math.max(lengthOf(page) * LINE_CHARS + (page.extra ?? 0), this.byKey.get(keyOf(page))?.size ?? 0) >= longest;
  }

  private headOf(page: Page, length: number): Shelved {
    const { by, dug, first, last, areas, extra = 0 } = page;
    const key = keyOf(page);
    return { key, by, dug, first, last, areas, size: this.prefix.length + key.length + length + extra };
  }

  private shelfOf(authorId: string): Shelf {
    if (!this.shelves.has(authorId)) this.shelves.set(authorId, { pages: [], size: 0, open: new Map() });
    return this.shelves.get(authorId)!;
  }

  private shelve(head: Shelved): void {
    const [shelf, old] = [this.shelfOf(head.by[0]), this.byKey.get(head.key)];
    const growth = head.size - (old?.size ?? 0);
    if (!old) shelf.pages.push(head);
    this.byKey.set(head.key, old ? Object.assign(old, head) : head);
    shelf.size += growth;
    this.size += growth;
    this.latest = Math.max(this.latest, head.last);
  }

  private unshelve(head: Shelved): void {
    const shelf = this.shelfOf(head.by[0]);
    const open = shelf.open.get(!!head.dug);
    if (open && keyOf(open) === head.key) {
      shelf.open.delete(!!head.dug);
      this.unsaved.delete(open);
    }
    shelf.pages.splice(shelf.pages.indexOf(head), 1);
    shelf.size -= head.size;
    this.size -= head.size;
    this.byKey.delete(head.key);
  }

  private readSafely<T>(key: string, isWhole: (value: T) => boolean): T | undefined {
    try {
      const value = this.records.read<T>(key);
      if (value === undefined || (value !== null && isWhole(value))) return value;
      throw new DamagedRecordError(key);
    } catch (error) {
      if (!(error instanceof DamagedRecordError || error instanceof NewerFormatError)) throw error;
      warn("A record of the log is skipped", error);
      const size = this.records.text(key)!.length;
      this.skipped.set(key, { size, isNewer: error instanceof NewerFormatError });
      this.size += size;
      return undefined;
    }
  }
}

/** Only its tables and details can have anything but ASCII, so its long texts are not searched for that. */
function jsonOf({ cells, what, gaps, ...rest }: Page): string {
  const areas = rest.areas.map(([dimension, ...corners]) => [dimension.replace(GAME_NAMESPACE, ""), ...corners]);
  return `${inAscii(JSON.stringify({ ...rest, areas })).slice(0, -1)},"cells":"${cells}","what":"${what}","gaps":"${gaps}"}`;
}
