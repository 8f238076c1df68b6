import { setImmediate } from "node:timers/promises";
import { ListBlockVolumeApi } from "./api/volumes";
import { type Screen } from "./client/screen";
import { ScenarioError, ScriptError } from "./errors";
import { type Fault } from "./faults";
import { type Clock, Meter, type Prices, type TickCost } from "./meter";
import { loadPack, type Pack, registryFor } from "./packs";
import { type LineResult, runLine } from "./play/lines";
import { scenarioLines } from "./play/scenario";
import { type Quirks, resolveQuirks } from "./quirks";
import { seededBytes } from "./random";
import { type LogEntry, Server } from "./server";
import { type GameVersion } from "./version";
import { Machine } from "./vm/machine";
import { asStop } from "./vm/vm";
import { warmUp } from "./vm/warm-up";
import { Blocks } from "./world/blocks";
import { type PlayerState } from "./world/entities";
import { type PropertyValue } from "./world/items";
import { type DimensionName, type Drop } from "./world/level";
import { applySave, type Save, takeSave } from "./world/save";
import { type SavedWorld, saveFromJson, saveToJson } from "./world/save-json";
import { type StoredStructure } from "./world/structures";
import { type TickingArea, World } from "./world/world";

export interface GameOptions {
  /** Built behavior packs: folders or `.mcpack` files. */
  packs: string[];
  /** The game's version, which decides its blocks, states and API members. The default is the newest. */
  game?: GameVersion;
  /** A seed that sets every switch, or the switches that differ from the defaults. */
  quirks?: number | string | Partial<Quirks>;
  /** What this game gets wrong, of the things that it is documented to do. */
  faults?: Fault[];
  /** The device's class, as a `MemoryTier` from 0 to 4. The default is 4: more than 8 GB. */
  memoryTier?: number;
  /** How far from a player chunks are loaded. Those beyond 4, which is the default, do not tick. */
  viewChunks?: number;
  /** Seeds `Math.random`, crashes, prices and late ticks. The default is the seed of the quirks, or 0. */
  seed?: number | string;
  /** What scripts' own work adds to `Date.now`: a repeatable estimate (the default), or its measured time. */
  clock?: Clock;
  /** Lets Node optimise QuickJS first, without which early script times are too long. The real clock always does. */
  warm?: boolean;
  /** Multiplies every engine charge. */
  chargeFactor?: number;
  /** Asked before each tick. It multiplies measured script time, to stand for a quicker or slower machine. */
  scriptFactor?: () => number;
  /** The game's own work in each tick. A tick lasts that plus the scripts' cost, and at least 50 ms. */
  busyMs?: number;
  /** How much of a tick `runJob` may fill. The default is 10 ms. */
  jobBudgetMs?: number;
  /** How long a ticking area takes to load. The default is 3 ticks. */
  areaLoadTicks?: number;
  /** After how many ticks `runUntilIdle` gives up. The default is 100,000. */
  mostBusyTicks?: number;
  /** A world from `exportSave`, to open in place of a new one. */
  save?: SavedWorld;
  /** Whether the world starts with nobody in it. */
  empty?: boolean;
  onLog?: (entry: LogEntry) => void;
}

export interface Cost {
  scriptMs: number;
  engineMs: number;
  /** The most that scripts cost in one tick, without the game's own work. */
  worstTickMs: number;
  /** How long the ticks lasted, leaving out those of a `runUntilIdle` that came after its last reply to a player. */
  waitMs: number;
  ticks: number;
  calls: number;
  heapMb: number;
  storedCells: number;
}

/** The parts of a world that a crash takes back to the last save. */
export type Rollback = Partial<Record<keyof Save, boolean>>;

/** A world with packs running in it. */
export class Game {
  readonly world: World;
  readonly server: Server;
  /** The result of the last line, for `@expect`. */
  lastResult: LineResult | undefined;

  private readonly meter: Meter;
  private readonly seed: number | string;
  private readonly mostBusyTicks: number;
  private playerName = "Alex";
  private lastSave: Save;
  private stop: { error: unknown } | undefined;

  private constructor(
    options: GameOptions,
    packs: Pack[],
    private readonly machines: Map<Pack, Machine>,
  ) {
    const { quirks, clock = "estimated", chargeFactor = 1, jobBudgetMs = 10, areaLoadTicks = 3, onLog, save } = options;
    this.seed = options.seed ?? (typeof quirks === "object" ? 0 : (quirks ?? 0));
    this.mostBusyTicks = options.mostBusyTicks ?? 100_000;
    const version = options.game ?? "newest";
    this.world = new World(resolveQuirks(quirks), version, registryFor(version, packs));
    for (const fault of options.faults ?? []) this.world.faults.add(fault);
    this.world.viewChunks = options.viewChunks ?? this.world.viewChunks;
    const { busyMs = 0, scriptFactor = () => 1, memoryTier = 4 } = options;
    this.meter = new Meter({ clock, chargeFactor, busyMs, scriptFactor, quirks: this.world.quirks, seed: this.seed });
    const settings = { seed: this.seed, jobBudgetMs, areaLoadTicks: Math.max(1, areaLoadTicks), memoryTier, onLog };
    this.server = new Server(this.world, this.meter, packs, machines, settings);
    if (save) {
      applySave(this.world, saveFromJson(save, this.world.registry));
      Object.assign(this.world, { currentTick: save.currentTick, entitiesMade: save.entitiesMade });
      this.meter.time = save.time;
      this.server.boots = save.boots;
    }
    if (!this.world.players.has("Alex")) this.addPlayer("Alex");
    this.player.isOnline = true;
    this.lastSave = takeSave(this.world);
  }

  /** Starts the packs and lets Alex join. No tick has run yet. */
  static async start(options: GameOptions): Promise<Game> {
    // Playing is synchronous, so a loop over many games would starve the event loop, on which the test runner relies.
    await setImmediate();
    const packs = options.packs.map(loadPack);
    if (new Set(packs.map((pack) => pack.uuid)).size < packs.length)
      throw new ScenarioError("Two packs have the same UUID");
    const machines = new Map<Pack, Machine>();
    for (const pack of packs) if (pack.entry !== undefined) machines.set(pack, await Machine.acquire());
    for (const machine of options.clock === "real" || options.warm ? machines.values() : []) await warmUp(machine);
    const game = new Game(options, packs, machines);
    game.guarded(() => game.server.boot(options.empty ? [] : game.world.onlinePlayers));
    return game;
  }

  /** Plays one scenario line. A bad line, an uncaught script error and a watchdog stop all throw. */
  run(line: string): LineResult {
    const text = line.trim();
    const value = this.guarded(() => runLine(this, text));
    const result = { line: text, chat: this.screen.chat.splice(0), value };
    if (!/^(#|$|@expect\b)/.test(text)) this.lastResult = result;
    return result;
  }

  /** Plays a scenario. An error names the line that caused it. */
  play(scenario: string | Uint8Array): LineResult[] {
    return scenarioLines(scenario).map(({ number, text }) => {
      try {
        return this.run(text);
      } catch (error) {
        if (error instanceof Error) error.message = `Line ${number} (${text}): ${error.message}`;
        throw error;
      }
    });
  }

  tick(count = 1): void {
    for (let i = 0; i < count; i++) this.guarded(() => this.server.tick());
  }

  /** Delivers queued events and runs promise continuations, without a tick. */
  deliver(): void {
    this.guarded(() => this.server.deliver());
  }

  /** Whether no job, run, timeout, loading area, falling block or lit TNT is pending. Intervals and open forms do not count. */
  get isIdle(): boolean {
    return this.server.isIdle;
  }

  /** Ticks until idle, and returns how many ticks that took. */
  runUntilIdle(leastTicks = 1): number {
    let ticks = 0;
    this.meter.startWaiting();
    for (; ticks < leastTicks || !this.isIdle; ticks++) {
      if (ticks === this.mostBusyTicks) throw new ScenarioError(`The packs are still busy after ${ticks} ticks`);
      this.tick();
    }
    this.meter.stopWaiting();
    return ticks;
  }

  /** The current player, who may have left. */
  get player(): PlayerState {
    return this.world.players.get(this.playerName) ?? this.addPlayer(this.playerName);
  }

  get screen(): Screen {
    return this.server.screen(this.player);
  }

  /** Makes a player current, joining if need be. A new one is an operator unless `isOperator` says otherwise. */
  switchTo(name: string, isOperator?: boolean): void {
    this.playerName = name;
    this.player.isOperator = isOperator ?? this.player.isOperator;
    if (!this.player.isOnline) this.guarded(() => this.server.join(this.player));
  }

  blocks(dimension: DimensionName = this.player.dimension): Blocks {
    return new Blocks(this.world, this.world.levels[dimension]);
  }

  get quirks(): Quirks {
    return this.world.quirks;
  }

  get drops(): Drop[] {
    return this.world.drops;
  }

  /** The world's structures by id. Changes to the map are changes to the world. */
  get structures(): Map<string, StoredStructure> {
    return this.world.structures;
  }

  /** A pack's world properties. Changes to the object are changes to the world, until the next restart. */
  properties(packIndex = 0): Record<string, PropertyValue> {
    return (this.world.properties[this.server.packs[packIndex].uuid] ??= {});
  }

  get tickingAreas(): TickingArea[] {
    return this.world.areas;
  }

  /** Makes the next ticking areas never finish loading. */
  stallAreas(count: number): void {
    this.server.areasToStall = count;
  }

  get logs(): LogEntry[] {
    return this.server.logs;
  }

  /** Calls since the start, by `Class.member`. It may be cleared. */
  get calls(): Map<string, number> {
    return this.meter.calls;
  }

  get callCount(): number {
    return this.meter.callCount;
  }

  /** Makes the nth next call throw before it takes effect. `name` is `member` or `Class.member`. */
  failCall(nth: number, name?: string): void {
    this.meter.failCall(nth, name);
  }

  /** Withdraws the failures that have not happened yet, and returns how many there were. */
  clearFailures(): number {
    return this.meter.clearFailures();
  }

  /** The cells of all the `ListBlockVolume`s that scripts hold, which take memory outside their heap. */
  listedCells(): number {
    const held = this.guarded(() => this.server.sessions.flatMap(({ vm }) => vm.heldObjects()));
    return held.reduce((sum, object) => sum + (object instanceof ListBlockVolumeApi ? object.getCapacity() : 0), 0);
  }

  /** What this game charges for each kind of work, in microseconds. */
  get prices(): Prices {
    return this.meter.prices;
  }

  /** The cost of each tick since the last `cost`. */
  get tickCosts(): TickCost[] {
    return this.meter.tickCosts;
  }

  /** The cost since the last call of this. */
  cost(): Cost {
    this.guarded(() => this.server.sessions.forEach((session) => session.vm.measureHeap()));
    const heapMb = this.server.peakHeapBytes / 2 ** 20;
    this.server.peakHeapBytes = 0;
    return { ...this.meter.reset(), heapMb, storedCells: this.world.storedCells };
  }

  /** Saves the world, as the game does from time to time. A crash goes back to here. */
  save(): void {
    this.lastSave = takeSave(this.world);
  }

  /** Stops cleanly, saves and starts again. No tick runs. */
  restart(): void {
    this.guarded(() => this.server.shutDown());
    this.reopen(takeSave(this.world));
  }

  /** Stops without a `shutdown` event or a save, and starts again. Returns the parts that were lost. */
  crash(lost: Rollback = this.chooseRollback()): Rollback {
    const now = takeSave(this.world);
    const part = <K extends keyof Save>(key: K): Save[K] => (lost[key] ? this.lastSave : now)[key];
    this.reopen({ chunks: part("chunks"), structures: part("structures"), properties: part("properties") });
    return lost;
  }

  /** The world as a save at this moment would leave it, as JSON for the `save` option. */
  exportSave(): SavedWorld {
    const { currentTick, entitiesMade } = this.world;
    return saveToJson(takeSave(this.world), {
      time: this.meter.now,
      boots: this.server.boots,
      currentTick,
      entitiesMade,
    });
  }

  /** Frees the scripts' memory for the next game. Blocks and other state stay readable. */
  dispose(): void {
    // A stop unwinds through QuickJS and leaves its stack pointer astray, so that machine is not reused.
    if (!this.stop) for (const machine of this.machines.values()) machine.release();
    this.stop ??= { error: new ScenarioError("The game has been disposed") };
  }

  private chooseRollback(): Rollback {
    const bits = this.quirks.crashSplitsSave ? 1 + (seededBytes("crash", this.seed, this.server.boots)[0] % 7) : 7;
    return { chunks: Boolean(bits & 1), structures: Boolean(bits & 2), properties: Boolean(bits & 4) };
  }

  private reopen(save: Save): void {
    const names = this.world.onlinePlayers.map((player) => player.name);
    applySave(this.world, save);
    this.lastSave = save;
    this.guarded(() => this.server.boot([...this.world.players.values()].filter(({ name }) => names.includes(name))));
  }

  private addPlayer(name: string): PlayerState {
    const player: PlayerState = {
      ...{ id: this.world.newEntityId(), typeId: "minecraft:player", name, nameTag: name, tags: [], properties: {} },
      ...{ dimension: "overworld", location: { x: 0, y: 64, z: 0 }, rotation: { x: 0, y: 0 } },
      ...{ isOnline: false, isOperator: true, isSneaking: false, inventory: {}, selectedSlot: 0 },
    };
    this.world.players.set(name, player);
    return player;
  }

  /** Runs work that may enter the scripts, and throws what they left uncaught. */
  private guarded<T>(work: () => T): T {
    if (this.stop) throw this.stop.error;
    let result: T;
    try {
      result = work();
    } catch (error) {
      if (!this.server.sessions.some((session) => session.vm.isRunning)) throw error;
      this.stop ??= { error: asStop(error) };
      throw this.stop.error;
    }
    if (this.server.errors.length > 0) throw new ScriptError(this.server.errors.splice(0).join("\n"));
    return result;
  }
}
