import { GameError } from "../errors";
import { type Native } from "../vm/native";
import { type PackProperties } from "../world/items";
import { DIMENSIONS } from "../world/level";
import { namespaced } from "../world/palette";
import { message, text } from "./arguments";
import { type DimensionApi } from "./dimension";
import { type EntityApi } from "./entity";
import { GameRulesApi } from "./game-rules";
import { PropertyHolder } from "./properties";
import { selectEntities } from "./query";
import { scoreboardApi } from "./scoreboard";
import { StructureManagerApi } from "./structures";
import { TickingAreaManagerApi } from "./ticking-areas";

export class WorldApi extends PropertyHolder {
  readonly apiClass = "World";
  override readonly lasting = true;
  readonly structureManager = new StructureManagerApi(this.session);
  readonly tickingAreaManager = new TickingAreaManagerApi(this.session);

  get afterEvents(): Native {
    return this.session.events.groups.WorldAfterEvents;
  }

  get beforeEvents(): Native {
    return this.session.events.groups.WorldBeforeEvents;
  }

  get gameRules(): Native {
    return new GameRulesApi(this.session.world);
  }

  get scoreboard(): Native {
    return scoreboardApi(this.session.world.scores);
  }

  getDimension(id: unknown): DimensionApi {
    const name = DIMENSIONS.find((known) => namespaced(known) === namespaced(text(id)));
    if (!name) throw new GameError("Error", `Dimension '${text(id)}' is invalid.`);
    return this.session.dimensions[name];
  }

  getAllPlayers(): EntityApi[] {
    return this.getPlayers({});
  }

  getPlayers(options: unknown): EntityApi[] {
    return selectEntities(this.session.world.onlinePlayers, options).map((player) => this.session.entity(player));
  }

  getEntity(id: unknown): EntityApi | undefined {
    const { world } = this.session;
    const state = world.entities.get(text(id)) ?? world.onlinePlayers.find((player) => player.id === id);
    return state && world.isLoaded(state.dimension, state.location) ? this.session.entity(state) : undefined;
  }

  getAbsoluteTime(): number {
    return this.session.world.currentTick;
  }

  sendMessage(content: unknown): void {
    const line = message(content);
    for (const player of this.session.world.onlinePlayers) this.session.server.tell(player, line);
  }

  protected readProperties(): PackProperties {
    return this.session.world.properties;
  }

  protected changeProperties(change: (properties: PackProperties) => void): void {
    change(this.session.world.properties);
  }
}
