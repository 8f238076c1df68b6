import { plain } from "./api/arguments";
import { BlockApi } from "./api/block";
import { burnFuses } from "./api/explosion";
import { stackOf } from "./api/item";
import { type CustomCommand } from "./api/registries";
import { Session } from "./api/session";
import { OpenContainer } from "./client/open-container";
import { Screen } from "./client/screen";
import { UseButtons } from "./client/use-button";
import { WatchdogError } from "./errors";
import { type Meter } from "./meter";
import { type Pack } from "./packs";
import { seededBytes } from "./random";
import { type Machine } from "./vm/machine";
import { type Typings, typingsOf } from "./vm/typings";
import { type Vec } from "./world/box";
import { type EntityState, isPlayer, type PlayerState } from "./world/entities";
import { type ItemKind, vanillaItem } from "./world/items";
import { type DimensionName } from "./world/level";
import { type StoredStructure } from "./world/structures";
import { upgradeBlueprint } from "./world/upgrade";
import { type World } from "./world/world";

/** Who sent a command. The kinds are the values of `CustomCommandSource` and `ScriptEventSource`. */
export type Origin =
  { kind: "Entity"; player: PlayerState } | { kind: "Block"; dimension: DimensionName; at: Vec } | { kind: "Server" };

export interface LogEntry {
  /** A method of `console`, or `uncaught`. */
  level: string;
  text: string;
}

export interface ServerSettings {
  seed: number | string;
  /** Jobs get more than one step only while the tick has cost less than this. */
  jobBudgetMs: number;
  areaLoadTicks: number;
  memoryTier: number;
  onLog: ((entry: LogEntry) => void) | undefined;
}

const MOST_HEAP_BYTES = 250 * 2 ** 20;

export function originFields(session: Session, origin: Origin): object {
  return {
    sourceType: origin.kind,
    sourceEntity: origin.kind === "Entity" ? session.entity(origin.player) : undefined,
    sourceBlock: origin.kind === "Block" ? new BlockApi(session.dimensions[origin.dimension], origin.at) : undefined,
    initiator: undefined,
  };
}

/** Runs the packs in a world: starts and stops them, ticks, and carries events to them. */
export class Server {
  readonly logs: LogEntry[] = [];
  /** Uncaught errors that nobody has been told of yet. */
  readonly errors: string[] = [];
  /** Custom commands by full name and by alias. */
  readonly commands = new Map<string, CustomCommand>();
  readonly packStructures = new Map<string, StoredStructure>();
  readonly openContainer = new OpenContainer(this);
  readonly useButtons = new UseButtons(this);
  sessions: Session[] = [];
  boots = 0;
  peakHeapBytes = 0;
  /** How many of the next ticking areas never finish loading. */
  areasToStall = 0;

  private readonly screens = new Map<string, Screen>();
  /** The hotbar slot that the packs last heard of, for each player. */
  private readonly announcedSlots = new Map<PlayerState, number>();
  private queue: (() => void)[] = [];

  constructor(
    readonly world: World,
    readonly meter: Meter,
    readonly packs: Pack[],
    private readonly machines: Map<Pack, Machine>,
    readonly settings: ServerSettings,
  ) {}

  get typings(): Typings {
    return typingsOf(this.world.version);
  }

  /** Starts the packs in an empty world, and then lets these players in. */
  boot(players: PlayerState[]): void {
    this.boots++;
    this.queue = [];
    this.commands.clear();
    for (const screen of this.screens.values()) screen.disconnect();
    for (const player of this.world.players.values()) player.isOnline = false;
    this.openContainer.forget();
    this.useButtons.forget();
    for (const [id, asRead] of this.packs.flatMap((pack) => [...pack.structures])) {
      const contents = upgradeBlueprint(this.world.registry, asRead);
      this.packStructures.set(id, { contents, saved: contents });
    }
    this.sessions = [...this.machines].map(([pack, machine]) => {
      const seed = seededBytes("random", this.settings.seed, pack.uuid, this.boots).readBigUInt64LE();
      return new Session(this, pack, machine, seed);
    });
    this.world.onSpawn = (entity) => this.announceSpawn(entity);
    for (const session of this.sessions) session.start();
    this.meter.endLoading();
    for (const session of this.sessions) session.system.runDue();
    this.after("worldLoad", () => ({}));
    this.deliver();
    for (const player of players) this.join(player);
  }

  shutDown(): void {
    for (const { events } of this.sessions) events.emit("SystemBeforeEvents", "shutdown", {}, "restricted");
  }

  tick(): void {
    this.world.tick();
    burnFuses(this);
    for (const session of this.sessions) session.worldApi.tickingAreaManager.tick();
    this.useButtons.tick();
    this.deliver();
    for (const session of this.sessions) session.system.runJobs(this.settings.jobBudgetMs);
    for (const session of this.sessions) session.system.runDue();
    this.meter.endTick();
    this.world.currentTick++;
  }

  get isIdle(): boolean {
    return this.queue.length === 0 && this.world.isIdle && this.sessions.every((session) => session.system.isIdle);
  }

  /** Queues work for the next delivery of events. */
  later(work: () => void): void {
    this.queue.push(work);
  }

  /** Delivers the queued events and answers. What they queue in turn waits for the next delivery. */
  deliver(): void {
    for (const player of this.world.onlinePlayers) this.announceSlot(player);
    for (const session of this.sessions) session.vm.flush();
    for (const work of this.queue.splice(0)) {
      work();
      for (const session of this.sessions) session.vm.flush();
    }
  }

  after(name: string, fields: (session: Session) => object): void {
    for (const session of this.sessions) {
      const event = fields(session);
      this.later(() => session.events.emit("WorldAfterEvents", name, event, "full"));
    }
  }

  /** Raises a before-event at once, and says whether a pack cancelled it. */
  before(name: string, fields: (session: Session) => object): boolean {
    let cancel = false;
    for (const session of this.sessions) {
      // A script's own call can raise the event, and that script goes on afterwards as it was.
      const { privilege, isRunning } = session.vm;
      ({ cancel } = session.events.emit("WorldBeforeEvents", name, { ...fields(session), cancel }, "restricted"));
      Object.assign(session.vm, { privilege, isRunning });
    }
    return cancel;
  }

  scriptEvent(id: string, message: string, origin: Origin): void {
    for (const session of this.sessions) {
      const event = { id, message, ...originFields(session, origin) };
      this.later(() => session.events.emit("SystemAfterEvents", "scriptEventReceive", event, "full"));
    }
  }

  join(player: PlayerState): void {
    player.isOnline = true;
    this.announcedSlots.set(player, player.selectedSlot);
    this.after("playerJoin", () => ({ playerId: player.id, playerName: player.name }));
    this.after("playerSpawn", (session) => ({ player: session.entity(player), initialSpawn: true }));
    this.deliver();
  }

  leave(player: PlayerState): void {
    this.before("playerLeave", (session) => ({ player: session.entity(player) }));
    player.isOnline = false;
    for (const session of this.sessions) session.playerLeft(player);
    this.screen(player).close({ rejection: "PlayerQuit" });
    this.after("playerLeave", () => ({ playerId: player.id, playerName: player.name }));
    this.deliver();
  }

  teleport(entity: EntityState, toLocation: Vec, to: DimensionName): void {
    const { dimension: from, location: fromLocation } = entity;
    Object.assign(entity, { dimension: to, location: toLocation });
    if (from === to || !isPlayer(entity)) return;
    this.after("playerDimensionChange", (session) => {
      const dimensions = { fromDimension: session.dimensions[from], toDimension: session.dimensions[to] };
      return { player: session.entity(entity), ...dimensions, fromLocation, toLocation };
    });
  }

  screen({ name }: PlayerState): Screen {
    const screen = this.screens.get(name) ?? new Screen();
    this.screens.set(name, screen);
    return screen;
  }

  tell(player: PlayerState, text: string): void {
    this.screen(player).chat.push(plain(text));
    this.meter.replied();
  }

  itemKind(id: string): ItemKind | undefined {
    return this.packs.find((pack) => pack.items.has(id))?.items.get(id) ?? vanillaItem(id);
  }

  /** An item from an old file may have an id that the game no longer lists. */
  maxAmount(id: string): number {
    return this.itemKind(id)?.maxAmount ?? 64;
  }

  nextAreaDelay(): number {
    if (this.areasToStall === 0) return this.settings.areaLoadTicks;
    this.areasToStall--;
    return -1;
  }

  log(level: string, text: string): void {
    this.logs.push({ level, text });
    this.settings.onLog?.({ level, text });
  }

  uncaught(text: string): void {
    this.logs.push({ level: "uncaught", text });
    this.errors.push(text);
  }

  heapMeasured(): void {
    const bytes = this.sessions.reduce((sum, session) => sum + session.vm.heapBytes, 0);
    this.peakHeapBytes = Math.max(this.peakHeapBytes, bytes);
    if (bytes > MOST_HEAP_BYTES) throw new WatchdogError("Memory: the scripts use more than 250 MB");
  }

  /** A world with thousands of drops is not kept busy by events that no pack hears. */
  private announceSpawn(entity: EntityState): void {
    if (this.sessions.every(({ events }) => events.groups.WorldAfterEvents.entitySpawn.subscribers.length === 0))
      return;
    this.after("entitySpawn", (session) => ({ entity: session.entity(entity), cause: "Spawned" }));
  }

  private announceSlot(player: PlayerState): void {
    const slots = { previousSlotSelected: this.announcedSlots.get(player), newSlotSelected: player.selectedSlot };
    if (slots.previousSlotSelected === slots.newSlotSelected) return;
    this.announcedSlots.set(player, player.selectedSlot);
    this.after("playerHotbarSelectedSlotChange", (session) => ({
      ...slots,
      player: session.entity(player),
      itemStack: stackOf(session, player.inventory[player.selectedSlot]),
    }));
  }
}
