import type { Author } from "../../src/index";
import { around, changesBy, lookUp, summaryLines, USUAL_RADIUS } from "../actions/hands";
import { invoke } from "../commands/command";
import { lookup } from "../commands/history/lookup";
import { repair } from "../commands/history/repair";
import { spotlight } from "../display/outlines";
import type { Actor } from "../session/actor";
import { wordFor } from "../session/authors";
import { handLog } from "../session/journal";
import type { Action } from "../session/perform";
import { formText, handText, plain } from "../text/index";
import { backTo, type Button, offer } from "./buttons";
import { commandForm } from "./command-form";
import { iconOf } from "./icons";

const MOST_BUTTONS = 20;

/** Outlines and sums up all that an author has done by hand, anywhere, and offers its repair. */
export async function culpritScreen(actor: Actor, author: Author, back: Action): Promise<void> {
  const found = await lookUp(actor, { whose: author.id });
  const mayRepair = actor.rank === "operator" && found.length > 0;
  const word = wordFor(author);
  spotlight(actor.requirePlayer(), actor.session, found);
  const body = found.length > 0 ? handText.culpritBody(summaryLines(actor, found)) : handText.nothingNear(undefined);
  await offer(actor, plain(author.name), body, [
    mayRepair && {
      label: handText.repairAll,
      icon: iconOf(repair),
      press: (who) => invoke(who, repair, word, undefined, undefined),
    },
    mayRepair && { label: handText.repairSome, icon: iconOf(repair), press: (who) => commandForm(who, repair, [word]) },
    { label: handText.showOutline, press: (who) => spotlight(who.requirePlayer(), who.session, found) },
    backTo(back),
  ]);
}

/** Lists who has worked by hand near the actor. */
export async function lookupScreen(actor: Actor, back: Action): Promise<void> {
  const found = await lookUp(actor, { ...(await changesBy()), within: around(actor, USUAL_RADIUS) });
  const here: Action = (who) => lookupScreen(who, back);
  const buttons = found.slice(0, MOST_BUTTONS).map((work): Button => ({
    label: handText.summaryLabel(work),
    press: (who) => culpritScreen(who, work.author, here),
  }));
  await offer(actor, lookup.label, found.length > 0 ? handText.lookupBody : handText.nothingNear(USUAL_RADIUS), [
    ...buttons,
    backTo(back),
  ]);
}

/** Asks whose work by hand to repair. */
export async function repairMenu(actor: Actor, back: Action): Promise<void> {
  const here: Action = (who) => repairMenu(who, back);
  const buttons = (await handLog.authors()).map((author): Button => ({
    label: plain(author.name),
    press: (who) => culpritScreen(who, author, here),
  }));
  await offer(actor, repair.label, buttons.length > 0 ? formText.whose : handText.nothingNear(undefined), [
    ...buttons,
    backTo(back),
  ]);
}
