import { Game, type Vec } from "../../engine";
import { contains, floored, keyOf, plus } from "../../engine/world/box";
import { permutationOf } from "../../engine/world/palette";
import { generateLand } from "../../support/land";
import { Marks } from "../../support/marks";
import { Random } from "../../support/random";
import { type Recorder } from "../recorder";
import { describe, MARKED_ENTITIES, Snapshot } from "../snapshot";
import { Choices } from "../steps/choices";
import { copyingEdit, entityMove, narrowedEdit, plainEdit } from "../steps/edits";
import { drag, previewedMove } from "../steps/tools";
import { Estate } from "./estate";

/** A guest has no tag, and a member no right at all. */
const [OWNER, GUEST, BUILDER, MEMBER] = ["Alex", "Gil", "Bea", "Dan"];
const STEPS = 45;
const OPERATORS_BLOCKS = /command_block|barrier/;

/** One world in which a guest, a builder and a member do all that they can around three zones. */
class Trial {
  readonly scenario: string[] = [];
  readonly faults: string[] = [];
  /** How many cells the guest and the builder have changed. A trial in which they change none shows nothing. */
  changed = 0;
  world: Snapshot;
  newestEntry = 1;
  private readonly marks = new Marks();
  private readonly estate: Estate;
  private readonly choices: Choices;
  /** The marks that have lain in the guest's zones, and so may be on the guest's clipboard. */
  private readonly guestsMarks = new Set<string>();

  constructor(
    private readonly game: Game,
    private readonly random: Random,
  ) {
    const [x, z] = [0, 0].map(() => random.pick([0, 16]) - random.int(2, 12));
    const { lines, box } = generateLand({ seed: random.int(0, 2 ** 30), x, z, plots: 2, marks: this.marks });
    const spot = (): string => `${random.int(box.min.x, box.max.x)}.5 65 ${random.int(box.min.z, box.max.z)}.5`;
    const estate = (this.estate = new Estate(random, box));
    this.play([...lines, ...MARKED_ENTITIES.map((type) => `@summon ${type} ${spot()}`)]);
    this.play([...[GUEST, BUILDER, MEMBER].map((name) => `@as ${name} member`), `@as ${OWNER}`, ...estate.lines()]);
    this.play([`/tag ${BUILDER} add strata.builder`, estate.change("allow", "plot", GUEST)]);
    this.play([estate.change("protect", "spawn")]);
    this.world = new Snapshot(game);
    this.choices = new Choices(random, this.marks, this as unknown as Recorder, box);
  }

  step(): void {
    const { random } = this;
    const editor = random.chance(0.65) ? GUEST : BUILDER;
    random.weighted<() => void>([
      [12, () => this.judge(editor, this.editing(), editor === GUEST)],
      [5, () => this.judge(editor, [this.stepBack(editor)], editor === GUEST)],
      [5, () => this.judge(random.pick([MEMBER, MEMBER, GUEST, BUILDER]), this.byHand(), false)],
      [1, () => this.travel()],
      [1.5, () => this.play([`@as ${OWNER}`, this.changeOfRights()])],
      [0.2, () => this.play(["@restart"])],
    ])();
  }

  private play(lines: readonly string[]): void {
    for (const line of lines) {
      const { chat } = this.game.run(line);
      this.scenario.push(line, ...chat.filter((each) => !/corner set/.test(each)).map((each) => `# ${each}`));
    }
  }

  private editing(): string[] {
    const { random, choices } = this;
    const mirrored = (): { lines: string[] }[] => [
      { lines: [`@tp ${keyOf(choices.spot())}`, "/symmetry both", ...plainEdit(choices).lines, "/symmetry off"] },
    ];
    const choose = random.weighted<(choices: Choices) => { lines: string[] }[]>([
      [10, () => [plainEdit(choices)]],
      [6, copyingEdit],
      [1, narrowedEdit],
      [2, entityMove],
      [2, previewedMove],
      [1, drag],
      [1, mirrored],
    ]);
    return [...choose(choices).flatMap(({ lines }) => lines), "/cancel"];
  }

  private stepBack(name: string): string {
    const id = this.random.int(1, Math.max(1, this.choices.entries));
    return this.random.pick([
      "/undo",
      "/undo",
      "/undo 3",
      "/redo",
      "/redo 2",
      `/revert ${id}`,
      `/restore ${id}`,
      `/rollback ${name}`,
    ]);
  }

  private byHand(): string[] {
    const { random, choices } = this;
    const [at, holder] = [choices.spot(), choices.find(({ slots }) => slots > 0)];
    const { isAir, isLiquid } = permutationOf(this.world.store.at(at));
    const block = random.pick(["stone", "chest", "torch", "wooden_door", "cactus"]);
    const lines = [
      isAir || isLiquid ? `@place ${keyOf(at)} ${block}` : `@break ${keyOf(at)}`,
      ...(holder ? [`@steal ${keyOf(holder)}`] : []),
      ...(isAir ? [`@bucket ${keyOf(at)} water`] : []),
    ];
    const isBlast = random.chance(0.2);
    // Only a sneaking player builds against a door or a button.
    return isBlast
      ? [`@explode ${keyOf(at)} 2`]
      : ["@hold air", "@sneak on", random.pick(lines), "@sneak off", "@idle"];
  }

  private changeOfRights(): string {
    const { random, estate } = this;
    const name = random.pick(estate.plots).name;
    if (random.chance(0.5)) return estate.change(random.pick(["protect", "protect", "unprotect"] as const), name);
    return estate.change(random.pick(["allow", "allow", "deny"] as const), name, random.pick([GUEST, GUEST, BUILDER]));
  }

  private travel(): void {
    const { random, choices } = this;
    const from = plus(choices.spot(), { x: 0, y: random.int(0, 3), z: 0 });
    const command = random.pick(["/ascend", "/descend", "/thru", "/jumpto", "/unstuck", "/up 3"]);
    this.judge(GUEST, [`@tp ${keyOf(from)}`, `@aim ${keyOf(choices.spot())}`, command], true);
    const to = floored(this.game.player.location);
    if (!contains({ min: from, max: from }, to) && !this.estate.isOwnedBy(GUEST, to))
      this.faults.push(`${command} took the guest to ${keyOf(to)}`);
  }

  /** Plays a player's lines. What a guest does with the editor is `confined` to their zones. */
  private judge(name: string, lines: string[], confined: boolean): void {
    const [{ estate, guestsMarks }, before] = [this, this.world];
    const isBlast = lines[0].startsWith("@explode");
    const isBarred = (at: Vec): boolean =>
      confined ? !estate.isOwnedBy(name, at) : estate.isClosedTo(isBlast ? "" : name, at);
    for (const [mark, places] of before.marks)
      if (places.some((at) => estate.isOwnedBy(GUEST, at))) guestsMarks.add(mark);
    this.play([`@as ${name}`, ...lines]);
    const after = (this.world = new Snapshot(this.game));
    for (const { at, before: was, after: is } of before.differences(after)) {
      if (name !== MEMBER) this.changed++;
      const change = `${name} turned ${describe(was)} into ${describe(is)} at ${keyOf(at)}`;
      if (isBarred(at) || (confined && OPERATORS_BLOCKS.test(describe(is)) && !this.mayBeBack(lines)))
        this.faults.push(change);
    }
    for (const mark of before.movedMarks(after)) {
      const barred = (world: Snapshot): string => world.placesOf(mark).filter(isBarred).map(keyOf).sort().join();
      if (barred(before) !== barred(after)) this.faults.push(`${name} took or brought ${mark} where they may not`);
      // What an earlier edit of theirs has buried comes back with its undo.
      if (confined && !guestsMarks.has(mark) && !this.mayBeBack(lines))
        this.faults.push(`${name} copied ${mark} from outside`);
    }
    const errors = this.game.logs.splice(0).filter(({ text }) => /failed|Could not/.test(text));
    this.faults.push(...errors.map(({ text }) => text));
  }

  private mayBeBack(lines: string[]): boolean {
    return /^\/(undo|redo|revert|restore|rollback)/.test(lines[0]);
  }
}

/** Plays one seed up to its first fault. */
export async function judgeTrespass(
  pack: string,
  seed: number,
): Promise<Pick<Trial, "faults" | "scenario" | "changed">> {
  const game = await Game.start({ packs: [pack], seed });
  try {
    const trial = new Trial(game, new Random("zones", seed));
    for (let step = 0; step < STEPS && trial.faults.length === 0; step++) trial.step();
    return trial;
  } finally {
    game.dispose();
  }
}
