import { Native } from "../vm/native";
import { type World } from "../world/world";
import { flag } from "./arguments";

export class GameRulesApi extends Native {
  readonly apiClass = "GameRules";

  constructor(private readonly world: World) {
    super();
  }

  get doTileDrops(): boolean {
    return this.world.gameRules.doTileDrops;
  }

  set doTileDrops(value: unknown) {
    this.world.gameRules.doTileDrops = flag(value);
  }
}
