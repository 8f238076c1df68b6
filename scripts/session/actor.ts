import {
  type BlockPermutation,
  type CustomCommandOrigin,
  type Dimension,
  Player,
  type Vector2,
  type Vector3,
  world,
} from "@minecraft/server";
import {
  type Author,
  type BlockRayStep,
  type Face,
  firstHit,
  RotationUtils,
  toCell,
  traceBlocks,
  TransactionManager,
} from "../../src/index";
import { generalText, withButtons, zoneText } from "../text/index";
import { type Rank, rankOf } from "./access";
import { SERVER } from "./authors";
import { type Direction, inFull } from "./directions";
import { heldItem } from "./inventory";
import { NAMESPACE } from "./journal";
import type { Listener } from "./listener";
import { guarded, log } from "./log";
import { Refusal } from "./refusal";
import { type Session, sessionOf } from "./session";

/** The form that an actor answered. */
export interface FormOrigin {
  /** Hears of an action of theirs that failed, and of the reason that they were given. */
  failed?(error: unknown, reason: string): void;
  /** Set if a screen opens again by itself: the reply to its last button, which it would hide in the chat. */
  readonly reopened?: { reply?: string };
}

/** Says which blocks a line of sight passes through. */
export type SeeThrough = (block: BlockPermutation) => boolean;

const isAirOrWater: SeeThrough = ({ type }) => /^minecraft:(air|water|flowing_water)$/.test(type.id);

/** Whoever asked for an action, as they stood when they asked. The action may run much later. */
export class Actor {
  readonly author: Author;
  readonly session: Session;
  /** The id of the item in their hand. */
  readonly held?: string;
  /** What their edit came across, for its reply. */
  readonly noted = { spared: 0, usedStack: false, remarks: new Set<string>() };
  listener?: Listener;
  /** The last line that they were sent. */
  lastReply?: string;
  private readonly view?: { eye: Vector3; rotation: Vector2 };
  private lastRank: Rank;

  private constructor(
    readonly dimension: Dimension,
    /** The block that they are in. The console has none. */
    readonly location?: Vector3,
    readonly player?: Player,
    /** Set if they asked through a form, so that advice names a button and not a command. */
    readonly form?: FormOrigin,
  ) {
    this.author = player ? { id: player.id, name: player.name } : SERVER;
    this.session = sessionOf(this.author.id);
    this.held = player && heldItem(player)?.typeId;
    this.view = player && { eye: player.getHeadLocation(), rotation: player.getRotation() };
    this.lastRank = player ? rankOf(player) : "operator";
    this.session.access = this;
  }

  /** A player, as they stand now. */
  static of(player: Player, form?: FormOrigin): Actor {
    return new Actor(player.dimension, toCell(player.location), player, form);
  }

  /** The sender of a command. Only operators can set up a sender that is not a player. */
  static from({ initiator, sourceEntity, sourceBlock }: Omit<CustomCommandOrigin, "sourceType">): Actor {
    const source = initiator ?? sourceEntity ?? sourceBlock;
    if (source instanceof Player) return Actor.of(source);
    return source ? new Actor(source.dimension, toCell(source.location)) : new Actor(world.getDimension("overworld"));
  }

  /** Their edits, undo and redo. All managers of one author share the same stacks. */
  get manager(): TransactionManager {
    return new TransactionManager(this.dimension, { namespace: NAMESPACE, author: this.author });
  }

  /** What they may do now, or what they might when last seen. */
  get rank(): Rank {
    if (this.player?.isValid) this.lastRank = rankOf(this.player);
    return this.lastRank;
  }

  /** Whether they have no rights beyond their own zones. */
  get isGuest(): boolean {
    return this.rank === "guest" || this.rank === "visitor";
  }

  /** Refuses a guest. `what` ends the sentence "A guest cannot". */
  refuseGuest(what: string): void {
    if (this.isGuest) throw new Refusal(zoneText.notForGuests(what));
  }

  /** Refuses anyone but an operator. `what` ends the sentence "Only an operator can". */
  requireOperator(what: string): void {
    if (this.rank !== "operator") throw new Refusal(generalText.operatorsOnly(what));
  }

  /** The player, who must still be in the world. */
  requirePlayer(): Player {
    if (!this.player?.isValid) throw new Refusal(generalText.playersOnly);
    return this.player;
  }

  /** The block that they are in. */
  position(): Vector3 {
    if (!this.location) throw new Refusal(generalText.noPosition);
    return this.location;
  }

  /** The face that they mean by a direction. */
  face(word: Direction = "me"): Face {
    const direction = inFull(word);
    if (direction !== "me" && direction !== "back" && direction !== "left" && direction !== "right") return direction;
    if (!this.view) throw new Refusal(generalText.noFacing);
    return RotationUtils.facing(this.view.rotation, direction === "me" ? "forward" : direction);
  }

  /** The face that they mean by a direction if they are taken to look straight ahead, and not up or down. */
  levelFace(way: "forward" | "back" | "left" | "right" | "up" | "down"): Face {
    if (way === "up" || way === "down") return way;
    if (!this.view) throw new Refusal(generalText.noFacing);
    return RotationUtils.facing({ ...this.view.rotation, x: 0 }, way);
  }

  /** Whether they look from the same place in the same direction as another did. */
  hasViewOf({ view }: Actor): boolean {
    return JSON.stringify(this.view) === JSON.stringify(view);
  }

  /** The blocks along their line of sight. Only a player has one. */
  lineOfSight(maxDistance?: number): Iterable<BlockRayStep> {
    if (!this.view) return [];
    return traceBlocks(this.dimension, this.view.eye, RotationUtils.toVector(this.view.rotation), { maxDistance });
  }

  /** The block on their line of sight, if there is one within reach. By default they see through air and water. */
  sight(isClear: SeeThrough = isAirOrWater): BlockRayStep | undefined {
    return firstHit(this.lineOfSight(), ({ permutation }) => !isClear(permutation));
  }

  /** The cell that they look at. */
  target(isClear?: SeeThrough): Vector3 {
    const hit = this.sight(isClear);
    if (!hit) throw new Refusal(this.player ? generalText.nothingInSight : generalText.playersOnly);
    return hit.cell;
  }

  /** Sends them a line. It goes to the log if they are not a player, or have left. */
  tell(line: string): void {
    this.lastReply = line;
    guarded("Could not send a message", () => {
      if (this.listener) this.listener.told(line.replace(/§./g, ""));
      else if (this.player?.isValid) this.player.sendMessage(this.form ? withButtons(line) : line);
      else log(`${this.author.name}: ${line.replace(/§./g, "")}`);
    });
  }

  /** Sends them a line about something that did not work. */
  warn(line: string): void {
    this.tell(`§c${line}`);
  }
}
