import { STEPS } from "../../faces";
import { InputError } from "../../input-error";
import { Fields } from "../../nbt/fields";
import { Build } from "../build";
import { EMPTY } from "../grid";
import { type Notes, shortId } from "../notes";
import { blockEntityOf, ruleFor } from "./block-entities";
import { completed, layersOf } from "./blocks";
import type { Context } from "./context";
import { addEntity } from "./entities/entities";
import { DATA_VERSIONS, type JavaBlock, type JavaBuild } from "./java-build";
import { noteLeftOver } from "./left-over";
import { completeStates } from "./numeric-blocks";
import { currentBlock } from "./renames";
import { TABLE } from "./table";

const MOST_BLOCK_ENTITIES = 1_000_000;
const AIR: JavaBlock = { name: "air", properties: {} };

/** Gives a Java build Bedrock's blocks, data and entities, and notes all that does not carry over. It uses up the build. */
export function translate(java: JavaBuild, notes: Notes): Build {
  const context: Context = { dataVersion: java.dataVersion, notes };
  const build = new Build(java.size);
  if (java.dataVersion < DATA_VERSIONS["1.13"]) completeStates(java);
  const saved = [...java.palette];
  updatePalette(java, context);
  const places = java.palette.map((block) => {
    if (!block) return EMPTY;
    const layers = layersOf(block);
    return build.intern(JSON.stringify(layers), layers);
  });
  for (let index = 0; index < java.cells.length; index++) build.cells[index] = places[java.cells[index]];
  addBlockEntities(build, java, context);
  for (const [index, fields] of java.blockEntities)
    noteLeftOver(fields, saved[java.cells[index]]?.name, java.blockAt(index)?.name, context);
  for (const entity of java.entities) addEntity(build, entity, context);
  return build;
}

/** Leaves only blocks that Bedrock has, with today's names and every property. */
function updatePalette(java: JavaBuild, { dataVersion, notes }: Context): void {
  java.counts().forEach((count, cell) => {
    const saved = java.palette[cell];
    java.palette[cell] = undefined;
    if (!saved || count === 0 || saved.name === "structure_void") return;
    const unknown: string[] = [];
    const block = completed(currentBlock(saved, dataVersion), (property) => unknown.push(property));
    if (unknown.length > 0) notes.add(`Left out the state ${unknown.join(", ")} of ${saved.name}`, count);
    if (!block) notes.add(`Left air for the block ${saved.name}, which Bedrock lacks`, count);
    else if (TABLE.newBlocks.has(shortId(layersOf(block).block.name))) {
      notes.add(`Kept the block ${block.name}, which needs a later Minecraft than 1.26.10`, count);
    }
    java.palette[cell] = block ?? AIR;
  });
}

function addBlockEntities(build: Build, java: JavaBuild, context: Context): void {
  const counts = java.counts();
  const needed = java.palette.reduce((sum, block, cell) => sum + (block && ruleFor(block) ? counts[cell] : 0), 0);
  if (needed > MOST_BLOCK_ENTITIES) {
    throw new InputError(
      `It has more than the limit of ${MOST_BLOCK_ENTITIES.toLocaleString("en")} blocks that hold data.`,
    );
  }
  java.forEach(ruleFor, (index, rule, block) => {
    const placed = {
      ...block,
      place: java.placeOf(index),
      fields: java.blockEntities.get(index) ?? new Fields(),
      neighbour: (face: string) => java.blockAt(java.beside(index, STEPS[face])),
    };
    build.data.set(index, { block_entity_data: blockEntityOf(rule, placed, context) });
  });
  if (java.strays > 0) context.notes.add("Left out block data that lies outside the build", java.strays);
}
