import type { BlockSpec } from "../blocks/block-spec";
import type { Job } from "../runtime/job";
import { cellsOf } from "../region/mask";
import { inBatches } from "../world/read/cells";
import { isSnapshot, readerOf, type SectionBlocks } from "../world/snapshots/piece";
import { RightsError } from "./rights";

/** The blocks that run commands, hold players back unseen, or that the game gives to nobody. */
const OPERATORS_BLOCKS =
  /^minecraft:(\w*command_block|structure_block|structure_void|jigsaw|barrier|light_block\w*|allow|deny|border_block|invisible_bedrock|moving_block|end_portal|end_gateway|camera)$/;

/** The entities that run commands. */
export const OPERATORS_ENTITIES = ["minecraft:command_block_minecart", "minecraft:npc"];

const CELLS_PER_STEP = 256;
const allowed = /* @__PURE__ */ new WeakSet<BlockSpec>();

function check(spec: BlockSpec | undefined): void {
  if (!spec || allowed.has(spec)) return;
  if (OPERATORS_BLOCKS.test(spec.id))
    throw new RightsError(`A guest cannot place ${spec.id.replace("minecraft:", "")}, which is an operators' block.`);
  allowed.add(spec);
}

/** Throws if there is an operators' block among some blocks. A structure has no list of its types, so each cell is read. */
export function* refuseOperatorsBlocks({ origin, pieces }: SectionBlocks): Job {
  for (const { mask, source } of pieces) {
    if (!isSnapshot(source)) check(source);
    for (const batch of isSnapshot(source) ? inBatches(mask, CELLS_PER_STEP) : []) {
      yield 3;
      const read = readerOf(source);
      for (const cell of cellsOf(origin, batch)) check(read(cell));
    }
  }
}
