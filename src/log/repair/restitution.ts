import { type Block, type Dimension, ItemStack, ItemTypes, type Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { partnerFace } from "../../blocks/supports";
import { type BoundingBox, enclosing, inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { remember } from "../../geometry/remember";
import { isNobody } from "../../hands/blame";
import {
  addTo,
  containerOf,
  holdingsOf,
  printOf,
  stacksIn,
  tally,
  typeOfPrint,
  withAmount,
} from "../../hands/holdings";
import { isSameType } from "../../hands/likeness";
import { sectionKey, sectionOrigin } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { blockOfName } from "../block-names";
import { blockAfter, blockBefore, deedAt } from "../page";
import { isPlainPrint, loadStacks } from "../vault";
import type { Books } from "./books";
import type { Line } from "./gather";
import type { Ledger, Transfer } from "./ledger";
import { itemsNear, pickUp, stackOfItem } from "./places";
import type { Rewind } from "./rewind";

/** What a repair did with items. */
export interface RepairedItems {
  /** How many went back into containers. */
  returned: number;
  /** How many of those could not be found, and so were made anew. */
  madeAnew: number;
  /** How many will be taken from players who are not in the world when they next join, if they still have them. */
  due: number;
  /** How many had no room in their container. An undo and a redo put them in once there is. */
  noRoom: number;
  /** How many that had been added to containers were taken out, or removed with them. */
  takenOut: number;
  /** How many blocks that were mined, blown up or loosened are back although no drop of theirs was found. */
  dropsNotFound: number;
}

/** Items that should leave a place, or a player's hands, now that a repair brings them or their block back. */
interface Claim {
  readonly print: string;
  /** Who may be carrying them. */
  readonly player?: string;
  readonly cell: Vector3;
  amount: number;
  /** For the drops of blocks: those blocks, the box around them, and who broke them. */
  readonly of?: { readonly spec: BlockSpec; readonly box: BoundingBox; readonly author: string };
  /** They were in a shulker box, which drops with all that it holds. */
  readonly box?: Claim;
}

const ITEMS_PER_STEP = 32;

/** Gathers what a repair owes in items while it is planned, and settles that once its blocks are written. */
export class Restitution {
  readonly ledger: Ledger = {
    changes: {},
    puts: { lines: [], vault: [] },
    takes: { lines: [], vault: [] },
    signs: [],
    states: [],
  };
  /** How many stacks come back without their data, because the log could not save it. */
  stripped = 0;
  private readonly refills: { cell: Vector3; lines: readonly Line[] }[] = [];
  /** How many blocks of each kind may have dropped in each section, with a cell that gets one back. */
  private readonly drops = new Map<
    string,
    { cell: Vector3; spec: BlockSpec; author: string; player?: string; amount: number; box: BoundingBox }
  >();
  /** Items that go out of the world inside the containers that the repair removes. */
  private readonly removed = new Map<string, number>();
  /** For each player and type, the blocks that they had placed, and so no longer carry. */
  private readonly spent = new Map<string, number>();

  /** Notes a block that the repair will remove with its items. */
  noteRemoved(block: Block): void {
    const container = containerOf(block);
    if (container) tally(stacksIn(container)).forEach((amount, print) => addTo(this.removed, print, amount));
  }

  /** Notes a cell that is taken back. */
  note(cell: Vector3, { lines, contents }: Rewind): void {
    if (contents.some(({ open, line }) => open.page.details?.[line])) this.refills.push({ cell, lines: contents });
    for (const { open, line } of lines) {
      const deed = deedAt(open.page, line);
      const [before, after] = [
        blockOfName(blockBefore(open.page, line))!.spec,
        blockOfName(blockAfter(open.page, line))!.spec,
      ];
      if (deed === "contents" || isSameType(before, after)) continue;
      if (!after.open) addTo(this.spent, `${open.author.id} ${after.id}`, 1);
      const isBox = before.id.endsWith("shulker_box");
      if (before.open || (deed === "hand" && !isBox)) continue;
      // Farmland that turns to dirt drops nothing.
      if (deed === "loosened" && !after.open && !before.falls) continue;
      const author = open.author.id;
      const player = (deed === "mined" || isBox) && !isNobody(open.author) ? author : undefined;
      const key = `${sectionKey(cell)} ${before.id} ${author} ${!player}`;
      const drop = this.drops.get(key) ?? {
        cell,
        spec: before,
        author,
        player,
        amount: 0,
        box: { min: cell, max: cell },
      };
      if (!inBox(drop.box, cell)) drop.box = enclosing(drop.box, { min: cell, max: cell })!;
      // Both halves of a door or a bed give one item.
      drop.amount += partnerFace(before) ? 0.5 : 1;
      this.drops.set(key, drop);
    }
  }

  /** Puts back items and texts, and takes what it can of their copies. */
  *settle(books: Books, dimension: Dimension): Job<RepairedItems> {
    const { puts, takes } = this.ledger;
    const sum = <T>(items: readonly T[], amountOf: (item: T) => number): number =>
      items.reduce((all, item) => all + amountOf(item), 0);
    const dropClaims = yield* this.claimDrops(books, dimension);
    const thieves = new Map<Transfer, Pick<Claim, "player" | "box">>();
    for (const refill of this.refills) {
      yield* books.reach(refill.cell, 4);
      this.addRefill(books, dimension, refill, thieves, dropClaims);
      books.noteMoved(refill.cell);
    }
    for (const line of takes.lines) yield* books.take(line);
    for (const line of takes.lines) addTo(this.removed, line.print, (line.amount = line.held));
    const takenOut = sum([...this.removed.values()], (amount) => amount);
    yield* books.putAll();
    yield* books.writeSigns(true);
    const owed = puts.lines.map((line): Claim => {
      const { print, cell } = line;
      const found = Math.min(line.amount - line.held, this.removed.get(print) ?? 0);
      addTo(this.removed, print, -found);
      return { print, cell, amount: line.amount - line.held - found, ...thieves.get(line) };
    });
    const claims = [...owed, ...dropClaims];
    // Sand that has landed has not dropped, whatever lies about.
    for (const claim of dropClaims) if (!claim.player && claim.of!.spec.falls) this.deductSpent(claim);
    yield* this.takeFromGround(books, dimension, claims);
    for (const claim of dropClaims) this.deductSpent(claim);
    yield* this.takeFromPlayers(books, claims);
    for (const claim of owed) this.deductSpent(claim);
    for (const line of puts.lines) line.unclaimed = line.held || undefined;
    const due = sum(takes.lines, (line) => (line.due ? line.amount : 0));
    return {
      returned: sum(puts.lines, ({ amount, held }) => amount - held),
      madeAnew: sum(owed, ({ amount, box }) => (box?.amount === 0 ? 0 : amount)),
      due,
      noRoom: sum(puts.lines, ({ held }) => held),
      takenOut,
      dropsNotFound: sum(dropClaims, ({ amount }) => amount),
    };
  }

  private *claimDrops(books: Books, dimension: Dimension): Job<Claim[]> {
    const prints = new Map<string, string | undefined>();
    const claims: Claim[] = [];
    for (const { cell, spec, author, player, amount, box } of this.drops.values()) {
      yield* prints.has(spec.id) ? [0.05] : books.reach(cell);
      if (!prints.has(spec.id)) prints.set(spec.id, dropOf(dimension.getBlock(cell)!, spec));
      const print = prints.get(spec.id);
      if (print) claims.push({ print, player, cell, amount: Math.ceil(amount), of: { spec, box, author } });
    }
    return claims;
  }

  /** Adds the transfers and the text of one cell, oldest change first, with what went in set against what went out. */
  private addRefill(
    books: Books,
    dimension: Dimension,
    { cell, lines }: { cell: Vector3; lines: readonly Line[] },
    thieves: Map<Transfer, Pick<Claim, "player" | "box">>,
    dropClaims: readonly Claim[],
  ): void {
    const block = dimension.getBlock(cell)!;
    const details = lines.toReversed().map(({ open, line }) => ({ author: open.author, ...open.page.details?.[line] }));
    const added = new Map<string, number>();
    for (const [print, amount] of details.flatMap((detail) => detail.added ?? [])) addTo(added, print, amount);
    const isItsBox = (claim: Claim): boolean => {
      const { spec, box } = claim.of!;
      return spec.id === block.typeId && inBox(box, cell);
    };
    const box = block.typeId.endsWith("shulker_box") ? dropClaims.find(isItsBox) : undefined;
    const losses = details.flatMap(({ author, lost = [], vault = [] }) => {
      const stacks = loadStacks(dimension, cell, vault) ?? [];
      return lost.map(([print, amount, slot]) => ({
        author,
        print,
        amount,
        slot,
        item: isPlainPrint(print) ? undefined : stacks.shift(),
      }));
    });
    for (const loss of losses.toReversed()) {
      const back = Math.min(loss.amount, added.get(loss.print) ?? 0);
      addTo(added, loss.print, -back);
      loss.amount -= back;
    }
    for (const { author, print, amount, slot, item } of losses.filter((loss) => loss.amount > 0)) {
      if (item) books.pools.puts.add(withAmount(item, amount));
      else if (!isPlainPrint(print)) this.stripped++;
      const thief = isNobody(author) ? undefined : author.id;
      const line = {
        print: item ? print : barePrint(print),
        amount,
        held: amount,
        unclaimed: amount,
        cell,
        slot,
        thief,
      };
      this.ledger.puts.lines.push(line);
      thieves.set(line, box ? { box } : { player: thief });
    }
    added.forEach((amount, print) => amount > 0 && this.ledger.takes.lines.push({ print, amount, held: 0, cell }));
    const [text, shown] = [details.find((detail) => detail.text)?.text, holdingsOf(block)?.text];
    if (text && shown) this.ledger.signs.push([cell, shown, text]);
  }

  private *takeFromGround(books: Books, dimension: Dimension, claims: readonly Claim[]): Job {
    const sections = new Map<string, { origin: Vector3; box: BoundingBox; claims: Claim[] }>();
    yield* flatMapInSteps(claims, (claim) => {
      const key = sectionKey(claim.cell);
      const { box, claims: others = [] } = sections.get(key) ?? {};
      const own = claim.of?.box ?? { min: claim.cell, max: claim.cell };
      others.push(claim);
      sections.set(key, { origin: sectionOrigin(claim.cell), box: enclosing(box, own)!, claims: others });
      return [];
    });
    const ordered = yield* inLoadOrder(sections.values());
    for (const { box, claims: here } of ordered) {
      yield* books.reach(box.min);
      const taken = new Map<string, Transfer>();
      for (const [index, entity] of itemsNear(dimension, box).entries()) {
        if (index % ITEMS_PER_STEP === ITEMS_PER_STEP - 1) {
          books.noteMoved(box.min);
          yield* books.reach(box.min, 4);
        }
        const item = stackOfItem(entity);
        const print = item && printOf(item);
        const amount = item
          ? settleClaims(
              here.filter((claim) => claim.print === print),
              item.amount,
            )
          : 0;
        if (amount === 0) continue;
        const cell = toCell(entity.location);
        const key = `${print} ${cell.x >> 2} ${cell.y >> 2} ${cell.z >> 2}`;
        if (!taken.has(key))
          this.ledger.takes.lines.push(
            remember(taken, key, { print: print!, amount: 0, held: 0, cell, ground: true }, Infinity),
          );
        pickUp(entity, item!, amount, books.pools.takes);
        taken.get(key)!.held = taken.get(key)!.amount += amount;
      }
      if (taken.size > 0) books.noteMoved(box.min);
    }
  }

  /** Sets against a claim the blocks of its kind that its author had placed, which the repair has removed. */
  private deductSpent(claim: Claim): void {
    const key = claim.of ? `${claim.of.author} ${claim.of.spec.id}` : `${claim.player} ${claim.print}`;
    const spent = Math.min(claim.amount, this.spent.get(key) ?? 0);
    addTo(this.spent, key, -spent);
    claim.amount -= spent;
  }

  private *takeFromPlayers(books: Books, claims: readonly Claim[]): Job {
    const groups = new Map<string, Claim[]>();
    yield* flatMapInSteps(claims, (claim) => {
      const key = `${claim.player} ${claim.print}`;
      if (claim.player && claim.amount > 0 && !groups.get(key)?.push(claim)) groups.set(key, [claim]);
      return [];
    });
    for (const group of groups.values()) {
      const [{ player, print, cell }] = group;
      const line: Transfer = {
        print,
        amount: group.reduce((all, { amount }) => all + amount, 0),
        held: 0,
        cell,
        player,
      };
      this.ledger.takes.lines.push(line);
      yield* books.take(line);
      if (!line.due) line.amount = line.held;
      if (line.amount === 0) this.ledger.takes.lines.pop();
      settleClaims(group, line.amount);
    }
  }
}

/** Sets up to a number of items against some claims, the first ones first. Returns how many that took. */
function settleClaims(claims: readonly Claim[], available: number): number {
  let left = available;
  for (const claim of claims) {
    const amount = Math.min(claim.amount, left);
    claim.amount -= amount;
    left -= amount;
  }
  return available - left;
}

/** The print of an item that is made from its type alone. */
function barePrint(print: string): string {
  const type = typeOfPrint(print);
  return ItemTypes.get(type) ? printOf(new ItemStack(type)) : type;
}

/** The print of a block's own item. Scripts cannot ask what it drops. `block` is that one, unless an older is back. */
function dropOf(block: Block, { id }: BlockSpec): string | undefined {
  const item = block.typeId === id ? block.getItemStack() : ItemTypes.get(id) && new ItemStack(id);
  return item && printOf(item);
}
