import { BoundingBoxUtils } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import type { Author } from "../hands/change";
import type { Edit, Plan, PlannedSection, Planning, Query } from "../history/edit";
import type { Entry } from "../history/entry";
import type { Gate } from "../history/gate";
import type { Journal } from "../history/journal";
import { changedBy, withSources } from "../history/layer";
import type { JournalState } from "../history/state";
import { originOfId } from "../history/store/section-id";
import { compareCells } from "../history/uncompared";
import { cellMask } from "../region/mask";
import { sectionOrigin } from "../region/section";
import type { Job } from "../runtime/job";
import { within } from "../world/snapshots/piece";
import { clipPlan } from "./clip-plan";
import { Limits } from "./limits";
import { refuseOperatorsBlocks } from "./operator-blocks";
import { type Rights, RightsError } from "./rights";
import type { Zone, ZoneMap } from "./zone-map";

/*
 * An author is kept to their territory in four ways. While work is planned, a fence narrows its area and blinds its
 * masks. The finished plan is clipped. Each section is checked again as it is written, since a right may be lost in
 * between. Last, all that the edit has recorded is checked, which catches what no plan tells, such as where sand lands:
 * an edit that fails that is rolled back. An undo or redo gets the same last check, before it starts, and
 * then a fence that keeps waiting blocks and falling sand from crossing the edge.
 */

class ZoneGate<Z extends Zone> implements Gate {
  constructor(
    private readonly state: JournalState,
    private readonly zones: ZoneMap<Z>,
    private readonly rightsOf: (author: Author) => Rights<Z> | undefined,
  ) {}

  edit(author: Author, edit: Edit): Edit {
    const { dimension, bounds, estimate, name, alsoReads } = edit;
    return { dimension, bounds, estimate, name, alsoReads, plan: (planning) => this.plan(author, edit, planning) };
  }

  query<T>(author: Author, query: Query<T>): Query<T> {
    const run = (planning: Planning): Job<T> => {
      planning.stepper.fence = this.limitsNear(author, planning);
      return query.run(planning);
    };
    return { ...query, run };
  }

  *replay(author: Author, edits: readonly Entry[]): Job {
    for (const edit of this.rightsOf(author) ? edits : []) {
      yield* this.checkLayers(author, edit);
      for (const action of edit.actions ?? []) {
        if ("task" in action && this.rightsOf(author)?.isGuest)
          throw new RightsError("A guest cannot undo or redo a repair.");
        for (const { dimension, at } of "entityTag" in action ? [action.last, action.held ?? action.last] : [])
          this.limitsOf(author, dimension)?.requireChangeable(sectionOrigin(toCell(at)), cellMask(toCell(at)));
        yield 0.1;
      }
    }
  }

  limitsOf(author: Author, dimension: string): Limits | undefined {
    const rights = this.rightsOf(author);
    return rights && new Limits<Zone>(this.zones, rights, dimension);
  }

  /** An author's limits, unless none of them comes near some work. */
  private limitsNear(author: Author, { stepper, bounds }: Planning): Limits | undefined {
    const [rights, { id }] = [this.rightsOf(author), stepper.dimension];
    if (!rights || !bounds) return undefined;
    const around = BoundingBoxUtils.dilate(bounds, { x: 1, y: 1, z: 1 });
    const isFree =
      !rights.isGuest &&
      rights.territory.has(undefined) &&
      this.zones.near(id, around).every((zone) => rights.territory.has(zone));
    return isFree ? undefined : this.limitsOf(author, id);
  }

  private *plan(author: Author, edit: Edit, planning: Planning): Job<Plan> {
    planning.stepper.fence = this.limitsNear(author, planning);
    const wanted = yield* edit.plan(planning);
    if (!this.rightsOf(author)) return wanted;
    const limits = this.limitsNear(author, planning);
    const plan = limits ? yield* clipPlan(planning, wanted, limits) : wanted;
    const sections: PlannedSection[] = [];
    for (const section of plan.sections) {
      const stroke: PlannedSection["stroke"] = (mask) => {
        // Rolling back also asks what the edit would have written.
        if (planning.progress.cancellable)
          this.limitsOf(author, edit.dimension.id)?.requireChangeable(section.origin, mask);
        return section.stroke(mask);
      };
      if (sections.push({ ...section, stroke }) % 64 === 0) yield;
    }
    return { ...plan, sections, verify: (entry) => this.checkLayers(author, entry) };
  }

  private *checkLayers(author: Author, { id, dimension }: Entry): Job {
    const { sections } = this.state;
    for (const section of this.zones.size > 0 || this.rightsOf(author)?.isGuest ? [...sections.sectionsOf(id)] : []) {
      yield 0.5;
      const limits = this.limitsOf(author, dimension);
      if (limits) yield* compareCells(this.state, section, id, ~limits.changeable(originOfId(section)));
      const stack = sections.stack(section);
      const [{ origin }, layer] = [stack, stack.layer(id)];
      // An edit with a damaged layer is refused later, and then passed over for good.
      if (!limits || layer.damage) continue;
      limits.requireChangeable(origin, changedBy(layer));
      if (limits.isGuest && layer.undone)
        yield* refuseOperatorsBlocks({ origin, pieces: withSources(within(layer.blocks, layer.undone), []) });
    }
  }
}

/**
 * Keeps every edit, query, undo, redo, revert and restore of a journal within its author's rights. Edits and queries end
 * at the edge; what cannot be cut short rejects with a {@link RightsError}. `rightsOf` is asked again and again while
 * work runs, and gives `undefined` for an author without limits. Cells that a transaction only tracks are not checked.
 */
export function enforceRights<Z extends Zone>(
  journal: Journal,
  zones: ZoneMap<Z>,
  rightsOf: (author: Author) => Rights<Z> | undefined,
): void {
  journal.gate = new ZoneGate(journal.state, zones, rightsOf);
}
