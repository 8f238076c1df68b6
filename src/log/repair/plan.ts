import type { Block, Dimension, Vector3 } from "@minecraft/server";
import { isDependent } from "../../blocks/block-kinds";
import { type BlockSpec, specOf } from "../../blocks/block-spec";
import { canHold, needsOpenSides } from "../../blocks/supports";
import { plannedSection, planOf } from "../../edit/plan";
import { FACES } from "../../geometry/face";
import type { Author, WetBlock } from "../../hands/change";
import { isSameBlock, isSameType } from "../../hands/likeness";
import { type Placed, supportsOf } from "../../hands/supports";
import type { Deeds } from "../../history/actions/deeds";
import type { Plan, PlannedSection, Planning } from "../../history/edit";
import type { KeptCells } from "../../history/requests";
import { cellAt, cellMask, maskOfIndexes } from "../../region/mask";
import { sectionKey, sectionOrigin } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { structureManager } from "../../runtime/scratch";
import { specAt } from "../../world/read/block-at";
import { across, cellKey } from "../../world/read/cells";
import type { Piece, Source } from "../../world/snapshots/piece";
import { decodeSource } from "../../world/snapshots/piece-codec";
import { nameOfBlock } from "../block-names";
import type { Chooser } from "../filter";
import type { PageStore } from "../page-store";
import { Books } from "./books";
import { type Extent, Gathering, type Leaning } from "./gather";
import { editedBeside, editsOver } from "./later-edits";
import { toRuns } from "./ledger";
import { type RepairedItems, Restitution } from "./restitution";
import { type Rewind, rewind } from "./rewind";
import { REPAIR_TASK } from "./task";

const CELLS_PER_STEP = 48;

/** What the parts of a repair have done so far. */
export class RepairCounts {
  changes = 0;
  /** How many blocks stayed, and got other states or water. */
  restated = 0;
  /** How many blocks came back without data that scripts cannot read, and how many with items that they cannot. */
  withoutData = 0;
  withUnreadItems = 0;
  readonly items: RepairedItems = { returned: 0, madeAnew: 0, due: 0, noRoom: 0, takenOut: 0, dropsNotFound: 0 };
  readonly kept = new Map<string, KeptCells>();

  keep(author: Author): void {
    this.kept.set(author.id, { author: { ...author }, cells: (this.kept.get(author.id)?.cells ?? 0) + 1 });
  }
}

/** Plans the repair of some changes in one dimension, as an ordinary edit. */
export class RepairPlanner {
  private readonly dimension: Dimension;
  private readonly gathering = new Gathering();
  private readonly restitution = new Restitution();
  /** The cells that others' work needs, by key. */
  private readonly needed = new Map<string, Leaning>();
  /** The lines that are taken back, by their page. */
  private readonly repaired = new Map<string, number[]>();
  /** The cells whose block may find nothing to hold it. Their changes are repaired only if it stands. */
  private readonly doubtful: (Placed & { result: Rewind })[] = [];

  constructor(
    private readonly pages: PageStore,
    private readonly planning: Planning,
    private readonly counts: RepairCounts,
  ) {
    this.dimension = planning.stepper.dimension;
  }

  *plan(chooser: Chooser, extent: Extent): Job<Plan> {
    const { gathering, planning } = this;
    yield* gathering.read(this.pages, chooser, this.dimension.id, extent);
    yield* this.findNeeded(extent);
    const sections = yield* inLoadOrder(gathering.sections.values());
    const planned: PlannedSection[] = [];
    Object.assign(planning.progress, { done: 0, total: sections.length });
    for (const { origin, numbers } of sections) {
      const pieces = yield* this.planSection(origin, yield* gathering.cellsOf(numbers.splice(0)), extent.since);
      if (pieces.length > 0) planned.push(plannedSection(origin, pieces));
      planning.progress.done++;
    }
    return { ...(yield* planOf(planning, planned)), deeds: { after: (deeds) => this.finish(deeds) } };
  }

  private *findNeeded({ sections, since }: Extent): Job {
    const { dimension, planning, gathering } = this;
    const isNear = (cell: Vector3): boolean =>
      [cell, ...FACES.map((face) => across(cell, face))].some((each) => sections.has(sectionKey(each)));
    const edited = yield* editedBeside(planning.state, dimension.id, gathering, since);
    const works: (Omit<Leaning, "spec"> & Partial<Leaning>)[] = [...edited, ...gathering.leaning.splice(0)];
    const near = yield* flatMapInSteps(works, (work) =>
      isNear(work.cell) ? [{ ...work, origin: sectionOrigin(work.cell) }] : [],
    );
    const ordered = yield* inLoadOrder(near);
    for (const work of ordered) {
      yield* planning.stepper.stepFor(0.3, work.origin, cellMask(work.cell));
      const spec = specAt(dimension, work.cell);
      const leaning = { cell: work.cell, spec, author: work.author };
      for (const cell of isSameType(spec, work.spec ?? spec) ? supportsOf(dimension, leaning) : [])
        this.needed.set(cellKey(cell), leaning);
    }
  }

  private *planSection(origin: Vector3, cells: Map<number, number[]>, since: number): Job<Piece[]> {
    const { dimension, planning, counts } = this;
    if (cells.size === 0) return [];
    const mask = maskOfIndexes([...cells.keys()]);
    const edits = yield* editsOver(planning.state, dimension.id, { origin, mask }, since);
    const [fills, captures] = [new Map<string, WetBlock & { indexes: number[] }>(), [] as Piece[]];
    let work = CELLS_PER_STEP;
    for (const [index, numbers] of cells) {
      if ((work += numbers.length) >= CELLS_PER_STEP) yield* planning.stepper.stepFor(6, origin, mask);
      work %= CELLS_PER_STEP;
      const cell = cellAt(origin, index);
      const block = dimension.getBlock(cell)!;
      const shown = specOf(block.permutation);
      const result = rewind(this.gathering.linesOf(numbers), shown, edits.get(index));
      const { target } = result;
      const leaning = target && this.needed.size > 0 ? this.harmedBy(cell, target.spec) : undefined;
      if (leaning ?? result.keptBy) counts.keep(leaning?.author ?? result.keptBy!);
      if (leaning) continue;
      if (shown.holdsItems) work += CELLS_PER_STEP / 4;
      const capture = target && this.captureFor(target, shown);
      if (!target || (!capture && this.keepsBlock(block, shown, target, !!result.wasReplaced))) {
        this.noteRepaired(cell, result);
        continue;
      }
      if (shown.holdsItems && !isSameType(target.spec, shown)) this.restitution.noteRemoved(block);
      if (isDependent(target.spec)) this.doubtful.push({ cell, spec: target.spec, result });
      else this.noteRepaired(cell, result);
      const name = nameOfBlock(target);
      if (capture) captures.push({ mask: cellMask(cell), source: capture });
      else if (!fills.get(name)?.indexes.push(index)) fills.set(name, { ...target, indexes: [index] });
    }
    const pieces = [...fills.values()].map(({ spec, wet, indexes }) => ({
      mask: maskOfIndexes(indexes),
      source: spec,
      wet: spec.plain ? undefined : wet,
    }));
    return [...pieces, ...captures];
  }

  /** Has a block stay and only get its old states and water, if writing it would erase its data or change nothing else. */
  private keepsBlock(block: Block, shown: BlockSpec, target: WetBlock, wasReplaced: boolean): boolean {
    if (shown.plain || !isSameType(target.spec, shown)) return false;
    const isAlike = isSameBlock(target.spec, shown);
    // An attachment that has been put up again may need another support, which only the write provides.
    if ((wasReplaced && isDependent(shown)) || !(isAlike || shown.mayHoldData)) return false;
    const wet = block.isWaterlogged;
    if (!isAlike || wet !== target.wet)
      this.restitution.ledger.states.push([block.location, nameOfBlock({ spec: shown, wet }), nameOfBlock(target)]);
    return true;
  }

  /** The work of others that would break or fall if a cell got a block. */
  private harmedBy(cell: Vector3, spec: BlockSpec): Leaning | undefined {
    const work = this.needed.get(cellKey(cell));
    const stillHolds =
      work && !needsOpenSides(work.spec) && (work.spec.falls ? !spec.replaceable : canHold(spec, work.spec) === true);
    return stillHolds ? undefined : work;
  }

  /** The old block with all its data, if the log has that. Otherwise it counts what is lost. */
  private captureFor(
    { spec, from: { open, line } }: NonNullable<Rewind["target"]>,
    shown: BlockSpec,
  ): Source | undefined {
    if (!spec.mayHoldData) return undefined;
    const { capture: saved, lost, text } = open.page.details?.[line] ?? {};
    const capture = saved && structureManager().get(saved[0]) ? decodeSource(saved) : undefined;
    if (capture && spec.holdsItems) this.counts.withUnreadItems++;
    const isRead = !!(lost ?? text) || CONTAINER.test(spec.id) || !spec.id.startsWith("minecraft:");
    if (!capture && !isRead && !isSameType(spec, shown)) this.counts.withoutData++;
    return capture;
  }

  private noteRepaired(cell: Vector3, result: Rewind): void {
    const { lines } = result;
    this.restitution.note(cell, result);
    for (const { open, line } of lines)
      if (!this.repaired.get(open.key)?.push(line)) this.repaired.set(open.key, [line]);
    this.counts.changes += lines.length;
  }

  private *finish(deeds: Deeds): Job {
    const { dimension, planning, restitution, counts } = this;
    const { ledger } = restitution;
    for (const { cell, spec, result } of this.doubtful) {
      yield* planning.stepper.stepFor(0.2, sectionOrigin(cell), cellMask(cell));
      if (isSameType(specAt(dimension, cell), spec)) this.noteRepaired(cell, result);
    }
    if (this.repaired.size === 0) return;
    for (const [key, lines] of this.repaired) {
      ledger.changes[key] = toRuns(lines.sort((a, b) => a - b));
      yield 3;
    }
    planning.progress.cancellable = false;
    const entry = deeds.addTask({ task: REPAIR_TASK, record: ledger });
    const books = new Books(this.pages, planning.stepper, ledger, () => planning.state.entries.update([entry, {}]));
    yield* books.mark(true);
    counts.restated += ledger.states.length;
    function* settle(): Job {
      yield* books.writeStates(true);
      const items = yield* restitution.settle(books, dimension);
      for (const key of Object.keys(items) as (keyof RepairedItems)[]) counts.items[key] += items[key];
    }
    yield* books.open(settle());
    counts.withoutData += restitution.stripped;
  }
}

/** The blocks whose items scripts can read, and those whose data is not worth a word. */
const CONTAINER =
  /(chest|barrel|shulker_box|furnace|smoker|hopper|dispenser|dropper|crafter|brewing_stand|comparator|piston|bell|enchanting_table|daylight_detector|sculk)/;
