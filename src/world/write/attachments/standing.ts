import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec, resolveSpec } from "../../../blocks/block-spec";
import { floats, leavesOpen, letsStand, needsOpenSides, partnerFace } from "../../../blocks/supports";
import { inBox } from "../../../geometry/bounding-box";
import { HORIZONTAL_FACES } from "../../../geometry/face";
import { extentOf } from "../../../runtime/extent";
import { specNear } from "../../read/block-at";
import { across, cellKey, raised } from "../../read/cells";
import { isWetIn } from "../../snapshots/compare";
import { isSnapshot, readerOf, sameSource, type Source } from "../../snapshots/piece";
import { tiesOf } from "../../snapshots/ties";
import type { Aside } from "../recorder";
import { lightProp } from "../sand/props";
import type { AsideList } from "./aside-list";
import { type Needs, neighboursOf } from "./needs";

/** Whether a block can be written: `maybe` if only the game can tell, and `later` if a neighbour must come first. */
type Verdict = "yes" | "maybe" | "later" | "no";

/** A deferred block, with the neighbours that it needs. */
export interface Candidate extends Needs {
  readonly cell: Vector3;
  readonly blocks: Aside;
  /** The block before any turn. */
  readonly spec: BlockSpec;
}

/** What to do with some deferred blocks. */
export interface Decision {
  /** Those to write now, with the other halves of pairs. */
  readonly standing: Candidate[];
  /** Those of them that may break all the same. */
  readonly doubtful: Candidate[];
  readonly stranded: Candidate[];
}

/** The first of some verdicts that any of a list has. */
function firstOf(order: readonly Verdict[], verdicts: readonly Verdict[]): Verdict {
  return order.find((verdict) => verdicts.includes(verdict)) ?? "yes";
}

/** How many blocks are followed from one to the next in search of sand that they wait for. */
const LONGEST_CHAIN = 16;

const BEST_FIRST: readonly Verdict[] = ["yes", "later", "maybe", "no"];
const WORST_FIRST: readonly Verdict[] = ["no", "later", "maybe", "yes"];

function verdictOf(holds: boolean | undefined): Verdict {
  return holds === undefined ? "maybe" : holds ? "yes" : "no";
}

/**
 * What a block does about neighbours that are deferred and undecided. It `waits` for them. Where that has led nowhere, it
 * `tries` without them, if anything else may hold it. What is left is circles of blocks that hold each other: those are
 * `sifted` of any whose surroundings have changed, and the rest are `trusted`, since they stood like that before.
 */
export type Patience = "waits" | "tries" | "sifted" | "trusted";

/** How far scaffolding reaches sideways from a piece that stands on something. */
const SCAFFOLDING_REACH = 6;
const SCAFFOLDING = "minecraft:scaffolding";

/** Decides, for one step, which deferred blocks can stand in the world as it is now. */
export class Standing {
  private readonly candidates = new Map<string, Candidate | undefined>();
  private readonly readers = new Map<Source, (cell: Vector3) => BlockSpec | undefined>();
  private readonly decided = new Map<Candidate, Verdict>();

  constructor(
    private readonly dimension: Dimension,
    private readonly deferred: AsideList,
    private readonly patience: Patience,
  ) {}

  /** The deferred block of a cell. */
  candidateAt(cell: Vector3): Candidate | undefined {
    const blocks = this.deferred.at(cell);
    if (!blocks) return undefined;
    const key = cellKey(cell);
    if (!this.candidates.has(key)) this.candidates.set(key, this.describe(cell, blocks));
    return this.candidates.get(key);
  }

  /** Whether sand will fall through a deferred block. Its other half must wait too, or it would bring it along. */
  waitsForSand(candidate: Candidate): boolean {
    const isGap = ({ cell, spec, blocks }: Candidate): boolean =>
      spec.replaceable && blocks.reason === "sand" && !!specNear(this.dimension, raised(cell, 1))?.falls;
    const partner = candidate.partner && this.candidateAt(candidate.partner);
    // One that has sand on it cannot wait, since that would fall into its cell.
    const waitsForSides = candidate.blocks.reason !== "sand" && this.isBesideProp(candidate);
    return isGap(candidate) || (!!partner && isGap(partner)) || waitsForSides;
  }

  /** Whether a block that needs open sides has a prop there for now, which would break it. */
  private isBesideProp({ cell, spec }: Candidate): boolean {
    if (!needsOpenSides(spec)) return false;
    return HORIZONTAL_FACES.some((face) => this.deferred.at(across(cell, face))?.reason === "sand");
  }

  /** Judges blocks of one source, which may lean on each other since one call writes them all. */
  decide(candidates: readonly Candidate[]): Decision {
    for (let open = candidates, before = 0; open.length !== before;) {
      before = open.length;
      open = open.filter((candidate) => !this.decided.has(candidate) && !this.judge(candidate));
    }
    const having = (...verdicts: Verdict[]): Candidate[] =>
      [...this.decided].flatMap(([candidate, verdict]) => (verdicts.includes(verdict) ? [candidate] : []));
    return { standing: having("yes", "maybe"), doubtful: having("maybe"), stranded: having("no") };
  }

  /** Judges a block together with its other half, and tells whether that decided it. */
  private judge(candidate: Candidate): boolean {
    const partner = this.deferredPartner(candidate);
    const halves = partner ? [candidate, partner] : [candidate];
    const alone = partner ? "yes" : this.standsAlone(candidate);
    const verdict = firstOf(WORST_FIRST, [
      alone,
      ...(alone === "no" ? [] : halves.map((half) => this.supportOf(half))),
    ]);
    if (verdict !== "later") for (const half of halves) this.decided.set(half, verdict);
    return verdict !== "later";
  }

  private deferredPartner({ cell, spec, partner }: Candidate): Candidate | undefined {
    const other = partner && this.candidateAt(partner);
    const fits = other?.partner && other.spec.id === spec.id && Vector3Utils.equals(other.partner, cell);
    return fits && !this.decided.has(other) ? other : undefined;
  }

  /** Whether a block is whole by itself, as a chest is, has its other half in the world, or never had one. */
  private standsAlone({ cell, spec, partner, blocks }: Candidate): Verdict {
    if (!partner || spec.kind === "chest") return "yes";
    const other = specNear(this.dimension, partner);
    const face = other?.id === spec.id ? partnerFace(other) : undefined;
    if (face && Vector3Utils.equals(across(partner, face), cell)) return "yes";
    return other && other.id !== spec.id && this.stoodBeside(blocks.source, partner, other) ? "maybe" : "no";
  }

  private supportOf(candidate: Candidate): Verdict {
    const verdicts = candidate.supports.map((cell) => this.neighbourLets(candidate, cell));
    if (needsOpenSides(candidate.spec) && this.isHemmedIn(candidate)) return "no";
    if (this.isBesideProp(candidate)) return this.patience === "waits" ? "later" : "no";
    if (candidate.spec.id === SCAFFOLDING && verdicts.includes("yes") && !this.reachesFloor(candidate.cell))
      verdicts.forEach((verdict, at) => (verdicts[at] = verdict === "yes" ? "no" : verdict));
    const best = firstOf(BEST_FIRST, verdicts);
    if (best === "yes") return candidate.spec.unpredictable ? "maybe" : best;
    // Builds do have blocks that stand against the rules.
    if (best === "no") return this.isAsItStood(candidate) ? "maybe" : best;
    if (best === "maybe" || this.patience === "waits" || this.leansOnGap(candidate)) return best;
    if (verdicts.includes("maybe") || this.patience === "trusted") return "maybe";
    return this.patience === "sifted" && !this.isAsItStood(candidate) ? "no" : "later";
  }

  /** The block that a cell holds, or is about to as far as this step has decided. */
  private blockAt(cell: Vector3): BlockSpec | undefined {
    const deferred = this.candidateAt(cell);
    return deferred && (this.decided.get(deferred) ?? "no") !== "no" ? deferred.spec : specNear(this.dimension, cell);
  }

  private reachesFloor(start: Vector3): boolean {
    const reached = new Map([[cellKey(start), { cell: start, steps: 0 }]]);
    for (const { cell, steps } of reached.values()) {
      const floor = this.blockAt(raised(cell, -1));
      if (!floor || letsStand(floor, resolveSpec(SCAFFOLDING)) !== false) return true;
      for (const next of steps < SCAFFOLDING_REACH ? HORIZONTAL_FACES.map((face) => across(cell, face)) : []) {
        if (!reached.has(cellKey(next)) && this.blockAt(next)?.id === SCAFFOLDING)
          reached.set(cellKey(next), { cell: next, steps: steps + 1 });
      }
    }
    return false;
  }

  /** Whether a block's snapshot shows all its supports as they are, or as they will be. */
  private isAsItStood({ supports, blocks }: Candidate): boolean {
    return supports.every((cell) => {
      const deferred = this.candidateAt(cell);
      const neighbour =
        deferred && this.decided.get(deferred) !== "no" ? deferred.spec : specNear(this.dimension, cell);
      return !!neighbour && this.stoodBeside(blocks.source, cell, neighbour);
    });
  }

  /** Whether a cell will have water in its block. */
  private isWet(cell: Vector3, deferred: Candidate | undefined): boolean {
    if (!deferred) return this.dimension.getBlock(cell)!.isWaterlogged;
    return deferred.blocks.wet ?? isWetIn(deferred.blocks.source, cell);
  }

  private isHemmedIn({ cell, blocks }: Candidate): boolean {
    return HORIZONTAL_FACES.map((face) => across(cell, face)).some((side) => {
      const deferred = this.candidateAt(side);
      const comes = deferred && (this.decided.get(deferred) ?? "no") !== "no";
      const neighbour = deferred ? (comes ? deferred.spec : undefined) : specNear(this.dimension, side);
      return !!neighbour && leavesOpen(neighbour) === false && !this.stoodBeside(blocks.source, side, neighbour);
    });
  }

  /** Whether a neighbour lets a block stand. */
  private neighbourLets(candidate: Candidate, cell: Vector3): Verdict {
    const { spec, blocks } = candidate;
    const lets = (neighbour: BlockSpec, coming?: Candidate): boolean | undefined =>
      letsStand(neighbour, spec) ?? (floats(spec) && !neighbour.plain && !this.isWet(cell, coming) ? false : undefined);
    const deferred = this.candidateAt(cell);
    const verdict = deferred && this.decided.get(deferred);
    if (deferred && verdict !== "no") {
      const holds = verdictOf(lets(deferred.spec, deferred));
      // Farmland does not wait for the crop on it, which waits for the farmland.
      const { standIn } = deferred.blocks;
      const isSpared = standIn!.open || (deferred.spec.attachment && standIn === lightProp());
      if (holds === "no" || (spec.crushable && isSpared)) return holds;
      if (verdict && sameSource(deferred.blocks.source, blocks.source)) return firstOf(WORST_FIRST, [holds, verdict]);
      return "later";
    }
    const neighbour = specNear(this.dimension, cell);
    if (!neighbour) return spec.crushable || inBox(extentOf(this.dimension), cell) ? "maybe" : "no";
    const holds = verdictOf(lets(neighbour));
    // Only a placement spares a block the game's check. A fill that fails it drops an item.
    return holds === "maybe" && neighbour.open && !spec.crushable && !isSnapshot(blocks.source) ? "no" : holds;
  }

  /** Whether a block, or the chain of deferred ones that it hangs from, waits for sand. That is no circle. */
  private leansOnGap(start: Candidate): boolean {
    const chain = new Set([start]);
    for (const candidate of chain) {
      if (this.waitsForSand(candidate)) return true;
      for (const cell of chain.size < LONGEST_CHAIN && candidate.spec.attachment ? candidate.supports : []) {
        const next = this.candidateAt(cell);
        if (next) chain.add(next);
      }
    }
    return false;
  }

  /** Whether a snapshot shows the same neighbour. */
  private stoodBeside(source: Source, cell: Vector3, neighbour: BlockSpec): boolean {
    return isSnapshot(source) && inBox(source.box, cell) && this.read(source, cell)?.id === neighbour.id;
  }

  private describe(cell: Vector3, blocks: Aside): Candidate {
    const { source } = blocks;
    const spec = this.read(source, cell) ?? air();
    if (spec.kind === "chest") {
      return {
        cell,
        blocks,
        spec,
        supports: [],
        partner: isSnapshot(source) ? tiesOf(source).at(cell)?.needs[0] : undefined,
      };
    }
    return { cell, blocks, spec, ...neighboursOf(cell, spec, isSnapshot(source) ? source.turn : undefined) };
  }

  private read(source: Source, cell: Vector3): BlockSpec | undefined {
    if (!this.readers.has(source)) this.readers.set(source, readerOf(source));
    return this.readers.get(source)!(cell);
  }
}
