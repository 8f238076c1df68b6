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

/** Puts the blocks that an interrupted edit had set aside into its layers, as its end would have if they could not stand. */
export function* closeInterrupted(state: JournalState, edit: Entry): Job {
  const { sections } = state;
  const setAside = (section: string): Waiting[] => {
    const stack = sections.stack(section);
    const own = stack.waiting.filter(({ from, provisional }) => provisional && from === edit.id);
    return own.length > 0 ? within(own, ~changedBy(stack.layer(edit.id))) : own;
  };
  for (const section of edit.bounds ? [...sections.withWaiting] : []) {
    yield 0.1;
    sections.change(() => keepProps(sections.stack(section), edit));
    const mask = unionOf(setAside(section));
    if (!mask) continue;
    const origin = originOfId(section);
    yield* withStepper(
      new Stepper(world.getDimension(edit.dimension), maskBounds(origin, mask), 0),
      function* (stepper): Job {
        yield* stepper.step(origin, mask, 0.3);
        state.saveHands();
        sections.change(() => {
          for (const blocks of setAside(section)) {
            const vacant = sections.stack(section).vacantFor(stepper.dimension, blocks);
            if (vacant) sections.stack(section).coverAside(edit.id, within([blocks], vacant));
          }
        });
      },
    );
  }
}
