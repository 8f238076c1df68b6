import { world } from "@minecraft/server";
import { maskBounds } from "../../region/mask";
import type { Job } from "../../runtime/job";
import { Stepper, withStepper } from "../../runtime/stepper";
import { isSnapshot, unionOf, within } from "../../world/snapshots/piece";
import { reasonOf } from "../../world/write/sand/props";
import type { Entry } from "../entry";
import { changedBy, type Waiting } from "../layer";
import type { LayerStack } from "../layer-stack";
import type { JournalState } from "../state";
import { originOfId } from "../store/section-id";

/** Makes the props under an interrupted edit's sand a part of that edit, so that a redo brings them back with the sand. */
function keepProps(stack: LayerStack, { id }: Entry): void {
  const isProp = (blocks: Waiting): boolean =>
    !!blocks.provisional &&
    blocks.from === id &&
    reasonOf(blocks) === "sand" &&
    !isSnapshot(blocks.source) &&
    blocks.source.open;
  stack.removeWaiting(within(stack.waiting.filter(isProp), changedBy(stack.layer(id))));
}

/** Puts some blocks that an interrupted edit had set aside into its layer, as its end would have if they could not stand. */
function* coverAside(state: JournalState, edit: Entry, section: string, pick: (own: Waiting[]) => Waiting[]): Job {
  const { sections } = state;
  const setAside = (): Waiting[] => {
    const stack = sections.stack(section);
    const own = stack.waiting.filter(({ from, provisional }) => provisional && from === edit.id);
    return own.length > 0 ? pick(within(own, ~changedBy(stack.layer(edit.id)))) : own;
  };
  const mask = unionOf(setAside());
  if (!mask) return;
  const origin = originOfId(section);
  yield* withStepper(
    new Stepper(world.getDimension(edit.dimension), maskBounds(origin, mask), 0),
    function* (stepper): Job {
      yield* stepper.step(origin, mask, 0.3);
      state.saveHands();
      sections.change(() => {
        for (const blocks of setAside()) {
          const vacant = sections.stack(section).vacantFor(stepper.dimension, blocks);
          if (vacant) sections.stack(section).coverAside(edit.id, within([blocks], vacant));
        }
      });
    },
  );
}

/** Gives the layers of an interrupted edit its props, and all that it had set aside. */
export function* closeInterrupted(state: JournalState, edit: Entry): Job {
  const { sections } = state;
  for (const section of edit.bounds ? [...sections.withWaiting] : []) {
    yield 0.1;
    sections.change(() => keepProps(sections.stack(section), edit));
    yield* coverAside(state, edit, section, (own) => own);
  }
}

/**
 * Gives later interrupted edits the props that they left in the cells of an edit. Otherwise its replay would write over
 * them, and no redo would bring them back.
 */
export function* coverPropsOver(state: JournalState, { id }: Entry): Job {
  const { sections, entries } = state;
  for (const section of [...sections.withWaiting]) {
    if (!sections.sectionsOf(id).has(section)) continue;
    yield 0.1;
    const props = (waiting: readonly Waiting[]): Waiting[] =>
      within(
        waiting.filter((blocks) => blocks.provisional && blocks.from > id && reasonOf(blocks) === "sand"),
        changedBy(sections.stack(section).layer(id)),
      );
    for (const { from } of props(sections.stack(section).waiting)) {
      const later = entries.get(from);
      if (later?.status === "interrupted" && later.bounds && !later.dropping)
        yield* coverAside(state, later, section, props);
    }
  }
}
