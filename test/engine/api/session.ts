import { type Meter } from "../meter";
import { type Pack } from "../packs";
import { type Server } from "../server";
import { type Statics } from "../vm/dispatch";
import { type Machine } from "../vm/machine";
import { nativeRecord } from "../vm/native";
import { Vm } from "../vm/vm";
import { type EntityState, isPlayer, type PlayerState } from "../world/entities";
import { DIMENSIONS, type DimensionName } from "../world/level";
import { namespaced } from "../world/palette";
import { type World } from "../world/world";
import * as arg from "./arguments";
import { type DimensionApi } from "./dimension";
import { EntityApi, PlayerApi } from "./entity";
import { Events } from "./events";
import { FormDataApi } from "./forms";
import { ItemStackApi } from "./item";
import { ENCHANTMENT_STATICS } from "./item-components";
import { permutationStatics } from "./permutation";
import { CommandRegistryApi, ItemComponentRegistryApi } from "./registries";
import { DimensionWithCommands } from "./run-command";
import { SystemApi } from "./system";
import { BlockVolumeApi, ListBlockVolumeApi } from "./volumes";
import { WorldApi } from "./world";

/** One pack's script and its view of the game, from the start of a world to its stop. */
export class Session {
  readonly world: World;
  readonly meter: Meter;
  readonly vm: Vm;
  readonly events: Events;
  readonly dimensions: Record<DimensionName, DimensionApi>;
  readonly system = new SystemApi(this);
  readonly worldApi = new WorldApi(this);
  readonly itemComponents = new ItemComponentRegistryApi(this);
  isStarting = false;
  private readonly entities = new Map<EntityState, EntityApi>();

  constructor(
    readonly server: Server,
    readonly pack: Pack,
    machine: Machine,
    randomSeed: bigint,
  ) {
    this.world = server.world;
    this.meter = server.meter;
    this.vm = new Vm(pack, machine, server, randomSeed);
    this.events = new Events(this.vm, server.typings);
    const dimensions = DIMENSIONS.map((name) => [name, new DimensionWithCommands(this, this.world.levels[name])]);
    this.dimensions = Object.fromEntries(dimensions);
  }

  /** Runs the top level and the `startup` event. */
  start(): void {
    const closeAllForms = (player: unknown): void =>
      this.server.screen(arg.native(player, PlayerApi).state).close({ cancelationReason: "UserClosed" });
    const uiManager = nativeRecord("UIManager", { closeAllForms }, true);
    this.vm.start({ system: this.system, world: this.worldApi, uiManager }, this.statics(), this.world.quirks.bigIntPrinting);
    const registries = { customCommandRegistry: new CommandRegistryApi(this), itemComponentRegistry: this.itemComponents };
    this.isStarting = true;
    this.events.emit("SystemBeforeEvents", "startup", registries, "early");
    this.isStarting = false;
    this.vm.flush("early");
  }

  entity(state: EntityState): EntityApi {
    const api = this.entities.get(state) ?? (isPlayer(state) ? new PlayerApi(this, state) : new EntityApi(this, state));
    this.entities.set(state, api);
    return api;
  }

  /** The entity behind a script's handle. */
  stateOf(entity: unknown): EntityState {
    return arg.native(entity, EntityApi).state;
  }

  playerLeft(player: PlayerState): void {
    const api = this.entities.get(player);
    if (api instanceof PlayerApi) api.hasLeft = true;
    this.entities.delete(player);
  }

  private statics(): Statics {
    return {
      ...permutationStatics(this.world),
      ...ENCHANTMENT_STATICS,
      "BlockVolume.constructor": (from, to) => new BlockVolumeApi(arg.cell(from), arg.cell(to)),
      "ListBlockVolume.constructor": (locations) => {
        const volume = new ListBlockVolumeApi(this.meter);
        volume.add(locations);
        return volume;
      },
      "ItemStack.constructor": (type, amount) => ItemStackApi.create(this, type, amount),
      "ItemTypes.get": (name) => {
        const id = namespaced(arg.text(name));
        return this.server.itemKind(id) && nativeRecord("ItemType", { id });
      },
      "ActionFormData.constructor": () => new FormDataApi(this, "Action"),
      "MessageFormData.constructor": () => new FormDataApi(this, "Message"),
      "ModalFormData.constructor": () => new FormDataApi(this, "Modal"),
    };
  }
}
