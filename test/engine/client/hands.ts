import { BlockApi } from "../api/block";
import { directionOf } from "../api/dimension";
import { spawnLitTnt, TNT } from "../api/explosion";
import { stackOf } from "../api/item";
import { BlockPermutationApi } from "../api/permutation";
import { type Session } from "../api/session";
import { ScenarioError } from "../errors";
import { type Server } from "../server";
import { nativeRecord } from "../vm/native";
import { itemOf } from "../world/block-items";
import { type Face, FACES, keyOf, plus, type Vec } from "../world/box";
import { headOf, type PlayerState, viewOf } from "../world/entities";
import { type Item, listItems, withSlot } from "../world/items";
import { withStates } from "../world/legacy-states";
import { type Level } from "../world/level";
import { AIR, type Cell, cellOf, hasWater, type Permutation, permutationOf, remainsOf } from "../world/palette";
import { castRay } from "../world/ray";
import { tidy } from "../world/store";
import { afterBucket, type BucketContents } from "./bucket";
import { Inventory } from "./inventory";

/** How far a player in creative mode reaches with a mouse or a controller. */
const REACH = 5;

/** What a player does by hand, with the events that the game raises for it. */
export class Hands {
  readonly inventory: Inventory;

  constructor(
    private readonly server: Server,
    private readonly player: PlayerState,
  ) {
    this.inventory = new Inventory(server, player);
  }

  /** Places a block, unless a pack cancels the click. That lands on a neighbour, or on the grass or the like that gives way. */
  place(at: Vec, block: Permutation): void {
    this.requireReachable(at);
    const item = { typeId: itemOf(block) ?? block.id, amount: 1 };
    const { isAir, isLiquid } = permutationOf(this.level.store.at(at));
    const [clicked, face] = isAir || isLiquid ? this.faceNextTo(at) : [at, this.faceOf(at)];
    if (this.server.before("playerInteractWithBlock", (s) => this.clickEvent(s, clicked, face, item, true))) return;
    if (this.player.isSurvival) this.inventory.useUp(item.typeId);
    const cell = (where: Vec, what: Permutation): [Vec, Cell] => [
      where,
      cellOf(what, hasWater(this.level.store.at(where))),
    ];
    const blocks = [cell(at, block)];
    if (block.partner) blocks.push(cell(plus(at, block.partner.offset), withStates(block, block.partner.states)));
    this.level.setBlocks(blocks);
    this.server.after("playerPlaceBlock", (session) => this.blockEvent(session, at));
  }

  /** Breaks a block, with its other half, unless a pack cancels it. In survival mode the packs hear of a hit first. */
  break(at: Vec): void {
    if (this.player.isSurvival && !permutationOf(this.level.store.at(at)).isAir) this.hit(at);
    else this.destroy(at);
  }

  /** Opens a container with an empty hand, takes all that fits into the inventory, and closes it. */
  steal(at: Vec): void {
    this.requireReachable(at);
    const { store } = this.level;
    if (permutationOf(store.at(at)).slots === 0) throw new ScenarioError(`There is no container at ${keyOf(at)}`);
    if (!this.useOn(at, this.faceOf(at), undefined)) return;
    this.server.openContainer.open(this.player, at);
    this.server.deliver();
    const data = store.dataAt(at);
    let items = data?.items ?? {};
    for (const { slot, ...item } of listItems(items)) {
      const amount = this.inventory.add(item);
      items = withSlot(items, slot, amount > 0 ? { ...item, amount } : undefined);
    }
    store.put(at, store.at(at), tidy({ ...data, items }));
    this.server.openContainer.closeNow();
  }

  /** Uses flint and steel on the top of a block, unless a pack cancels it. The tool does not enter the inventory. */
  ignite(at: Vec): void {
    this.requireReachable(at);
    const { level } = this;
    const { id, isAir, isLiquid } = permutationOf(level.store.at(at));
    if (isAir || isLiquid) throw new ScenarioError(`There is no block to light at ${keyOf(at)}`);
    if (!this.useOn(at, "up", { typeId: "minecraft:flint_and_steel", amount: 1 })) return;
    const above = plus(at, FACES.up);
    if (id === TNT) {
      level.setBlock(at, AIR);
      spawnLitTnt(this.server, level, at);
    } else if (level.store.hasHeight(above.y) && permutationOf(level.store.at(above)).isAir) {
      level.setBlock(above, cellOf(this.server.world.registry.parse("fire")));
    }
  }

  private destroy(at: Vec): void {
    this.requireReachable(at);
    const { store } = this.level;
    const [cell, item] = [store.at(at), this.inventory.held];
    const block = permutationOf(cell);
    if (block.isAir) throw new ScenarioError(`There is no block to break at ${keyOf(at)}`);
    if (this.server.before("playerBreakBlock", (s) => ({ ...this.blockEvent(s, at), itemStack: stackOf(s, item) })))
      return;
    const { isSurvival } = this.player;
    if (!isSurvival && item && this.server.itemKind(item.typeId)?.destroysInCreative === false) return;
    const other = this.level.physics.otherHalf(at);
    this.level.setBlocks((other ? [at, other] : [at]).map((half) => [half, remainsOf(store.at(half))]));
    const dropped = isSurvival ? itemOf(block) : undefined;
    if (dropped) this.level.dropBlock(at, { typeId: dropped, amount: 1 });
    this.server.after("playerBreakBlock", (session) => ({
      ...this.blockEvent(session, at),
      brokenBlockPermutation: BlockPermutationApi.of(block),
      itemStackBeforeBreak: stackOf(session, item),
      itemStackAfterBreak: stackOf(session, item),
    }));
  }

  hit(at: Vec): void {
    this.requireReachable(at);
    const block = permutationOf(this.level.store.at(at));
    this.server.after("playerSwingStart", (session) => ({
      player: session.entity(this.player),
      heldItemStack: stackOf(session, this.inventory.held),
      swingSource: "Mine",
    }));
    this.server.after("entityHitBlock", (session) => ({
      damagingEntity: session.entity(this.player),
      hitBlock: this.blockEvent(session, at).block,
      hitBlockPermutation: BlockPermutationApi.of(block),
      blockFace: directionOf(this.faceOf(at)),
    }));
    // Mining takes time, so the hit is over before the block breaks.
    if (this.player.isSurvival) this.server.deliver();
    if (!permutationOf(this.level.store.at(at)).isAir) this.destroy(at);
  }

  /** The start of a click of the use button, on a block or into the air. Returns false if a pack cancelled any of it. */
  use(at: Vec | undefined): boolean {
    const item = this.inventory.held;
    let wentThrough = true;
    if (at) {
      this.requireReachable(at);
      const opens = permutationOf(this.level.store.at(at)).slots > 0 && !(item && this.player.isSneaking);
      wentThrough = this.useOn(at, this.faceOf(at), item);
      if (wentThrough && opens) this.server.openContainer.open(this.player, at);
    }
    return (!item || this.useItem(item)) && wentThrough;
  }

  /** The event that repeats while the use button is held on a block within reach. */
  repeatUse(): void {
    for (const { cell, face } of castRay(headOf(this.player), viewOf(this.player), REACH)) {
      const { isAir, isLiquid } = permutationOf(this.level.store.at(cell));
      if (isAir || isLiquid) continue;
      this.server.before("playerInteractWithBlock", (session) =>
        this.clickEvent(session, cell, face, this.inventory.held, false),
      );
      return;
    }
  }

  /** Pours into a cell or scoops it, unless a pack cancels it. The bucket does not enter the inventory. */
  useBucket(at: Vec, contents: BucketContents): void {
    this.requireReachable(at);
    const old = this.level.store.at(at);
    const result = afterBucket(old, contents, keyOf(at));
    const item = { typeId: contents === "empty" ? "minecraft:bucket" : `minecraft:${contents}_bucket`, amount: 1 };
    const { isAir, isLiquid } = permutationOf(old);
    const [clicked, face] = contents !== "empty" && (isAir || isLiquid) ? this.faceNextTo(at) : [at, this.faceOf(at)];
    if (this.useOn(clicked, face, item) && this.useItem(item)) this.level.setBlock(at, result);
  }

  /** Returns false if a pack cancelled it. */
  private useItem(item: Item): boolean {
    const use = (session: Session) => ({ source: session.entity(this.player), itemStack: stackOf(session, item) });
    if (this.server.before("itemUse", use)) return false;
    this.runComponents(item, "onUse", "ItemComponentUseEvent", use);
    this.server.after("itemUse", use);
    return true;
  }

  /** Returns false if a pack cancelled it. */
  private useOn(at: Vec, face: Face, item: Item | undefined): boolean {
    const click = (session: Session, isFirstEvent = true) => this.clickEvent(session, at, face, item, isFirstEvent);
    const cancelled = this.server.before("playerInteractWithBlock", click);
    // The event repeats for as long as the button is down, and even a short click lasts for a repeat.
    this.server.before("playerInteractWithBlock", (session) => click(session, false));
    if (cancelled) return false;
    this.server.after("playerInteractWithBlock", click);
    if (!item) return true;
    this.runComponents(item, "onUseOn", "ItemComponentUseOnEvent", click);
    this.server.after("itemStartUseOn", click);
    return true;
  }

  private clickEvent(session: Session, at: Vec, face: Face, item: Item | undefined, isFirstEvent: boolean) {
    return {
      ...this.blockEvent(session, at),
      source: session.entity(this.player),
      blockFace: directionOf(face),
      faceLocation: plus({ x: 0.5, y: 0.5, z: 0.5 }, FACES[face], 0.5),
      itemStack: stackOf(session, item),
      beforeItemStack: stackOf(session, item),
      usedOnBlockPermutation: BlockPermutationApi.of(permutationOf(this.level.store.at(at))),
      isFirstEvent,
    };
  }

  private runComponents(item: Item, hook: string, eventClass: string, fields: (session: Session) => object): void {
    for (const [name, params] of this.server.itemKind(item.typeId)?.customComponents ?? []) {
      for (const session of this.server.sessions) {
        const listener = session.itemComponents.components.get(name)?.[hook];
        if (!listener) continue;
        const args = [nativeRecord(eventClass, fields(session)), nativeRecord("CustomComponentParameters", { params })];
        this.server.later(() => session.vm.call(listener, args, "full"));
      }
    }
  }

  private get level(): Level {
    return this.server.world.levels[this.player.dimension];
  }

  private blockEvent(session: Session, at: Vec) {
    const dimension = session.dimensions[this.player.dimension];
    return { player: session.entity(this.player), dimension, block: new BlockApi(dimension, at) };
  }

  /** The face turned most towards the player, among those that are not covered if there are any. */
  private faceOf(at: Vec): Face {
    const toEye = plus(headOf(this.player), plus(at, { x: 0.5, y: 0.5, z: 0.5 }), -1);
    const score = (face: Face): number => {
      const { x, y, z } = FACES[face];
      const isCovered = !permutationOf(this.level.store.at(plus(at, FACES[face]))).isAir;
      return x * toEye.x + y * toEye.y + z * toEye.z - (isCovered ? 1e9 : 0);
    };
    return (Object.keys(FACES) as Face[]).reduce((best, face) => (score(face) > score(best) ? face : best));
  }

  /** The block and the face to click in order to put something into an open cell: its floor, unless only a wall is there. */
  private faceNextTo(at: Vec): [Vec, Face] {
    const behind = (face: Face): Vec => plus(at, FACES[face], -1);
    const faces: Face[] = ["up", "north", "south", "west", "east", "down"];
    const face = faces.find((side) => !permutationOf(this.level.store.at(behind(side))).isReplaceable) ?? "up";
    return [behind(face), face];
  }

  requireReachable(at: Vec): void {
    const { minY, maxY } = this.level.store;
    if (at.y < minY || at.y >= maxY) throw new ScenarioError(`${keyOf(at)} is outside the world's height`);
    if (!this.server.world.isLoaded(this.player.dimension, at)) {
      throw new ScenarioError(`${keyOf(at)} is not loaded: move ${this.player.name} closer with @tp`);
    }
  }
}
