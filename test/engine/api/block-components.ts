import { GameError, notSimulated } from "../errors";
import { Native, nativeRecord } from "../vm/native";
import { FACES, opposite, plus, BY_FACING } from "../world/box";
import { split } from "../world/names";
import { permutationOf } from "../world/palette";
import { flag, inBounds, message, oneOf, optional, record } from "./arguments";
import { type BlockApi } from "./block";
import { ContainerApi } from "./container";

const LONGEST_SIGN_TEXT = 512;
const DYES = split("Black Blue Brown Cyan Gray Green LightBlue Lime Magenta Orange Pink Purple Red Silver White Yellow");

/** A block's component, or undefined if it has none of this kind. */
export function componentOf(block: BlockApi, typeId: string): Native | undefined {
  switch (typeId) {
    case "minecraft:sign":
      return block.block.isSign ? new SignApi(block) : undefined;
    case "minecraft:piston":
      return /^(sticky_)?piston$/.test(block.block.name) ? new PistonApi(block) : undefined;
    case "minecraft:inventory":
      return block.block.slots > 0 ? inventoryOf(block) : undefined;
    default:
      throw notSimulated(`The block component ${typeId}`);
  }
}

function inventoryOf(block: BlockApi): Native {
  const { slots: size, id } = block.block;
  const container = new ContainerApi(block.dimension.session, {
    size,
    isValid: () => block.isValid && block.typeId === id,
    read: () => block.data?.items ?? {},
    write: (items) => block.changeData({ items }),
  });
  return nativeRecord("BlockInventoryComponent", { typeId: "minecraft:inventory", block, container });
}

/** A component that is valid for as long as its block keeps its type. */
abstract class ComponentApi extends Native {
  private readonly blockId: string;

  constructor(readonly block: BlockApi) {
    super();
    this.blockId = block.typeId;
  }

  get isValid(): boolean {
    return this.block.isValid && this.block.typeId === this.blockId;
  }

  protected get validBlock(): BlockApi {
    if (!this.isValid) throw new GameError("InvalidBlockComponentError", `The ${this.blockId} is no longer there`);
    return this.block;
  }
}

/** Pistons never move here, so one is expanded only if its arm came with it. */
class PistonApi extends ComponentApi {
  readonly apiClass = "BlockPistonComponent";
  readonly typeId = "minecraft:piston";
  readonly isMoving = false;

  get state(): string {
    const { block, dimension, location } = this.validBlock;
    const facing = FACES[BY_FACING[Number(block.states.facing_direction)]];
    // A piston that lies on its side points away from the face that its state names.
    const ahead = plus(location, facing.y === 0 ? opposite(facing) : facing);
    return permutationOf(dimension.level.store.at(ahead)).name.endsWith("arm_collision") ? "Expanded" : "Retracted";
  }

  getAttachedBlocks(): never[] {
    return [];
  }

  getAttachedBlocksLocations(): never[] {
    return [];
  }
}

class SignApi extends ComponentApi {
  readonly apiClass = "BlockSignComponent";
  readonly typeId = "minecraft:sign";

  get isWaxed(): boolean {
    return this.validBlock.data?.waxed ?? false;
  }

  setWaxed(waxed: unknown): void {
    this.validBlock.changeData({ waxed: flag(waxed) });
  }

  /** A side that was set from a `RawMessage` has no plain text. */
  getText(side: unknown): string | undefined {
    const { data } = this.validBlock;
    return data?.[`${sideOf(side)}RawText`] ? undefined : (data?.[`${sideOf(side)}Text`] ?? "");
  }

  getRawText(side: unknown): unknown {
    const json = this.validBlock.data?.[`${sideOf(side)}RawText`];
    return json === undefined ? undefined : JSON.parse(json);
  }

  setText(content: unknown, side: unknown): void {
    inBounds("the length of a sign's text", message(content).length, 0, LONGEST_SIGN_TEXT);
    const raw = typeof content === "string" ? undefined : { rawtext: record(content).rawtext ?? [content] };
    this.validBlock.changeData({
      [`${sideOf(side)}Text`]: message(content),
      [`${sideOf(side)}RawText`]: raw && JSON.stringify(raw),
    });
  }

  getTextDyeColor(side: unknown): string | undefined {
    return this.validBlock.data?.[`${sideOf(side)}Dye`];
  }

  setTextDyeColor(colour: unknown, side: unknown): void {
    this.validBlock.changeData({ [`${sideOf(side)}Dye`]: optional(colour, (value) => oneOf(value, DYES)) });
  }
}

function sideOf(side: unknown = "Front"): "front" | "back" {
  return oneOf(side, ["Front", "Back"]) === "Front" ? "front" : "back";
}
