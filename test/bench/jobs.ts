// Everyday work and long histories, for which the peer has no figures.
import { type Cost, Game, type GameOptions } from "../engine";
import { Snapshot } from "../judge/snapshot";
import { checkUndo } from "./check";
import { layScene } from "./scenes";

type Options = Partial<GameOptions>;
type Row = [name: string, cost: Cost];

function costOf(game: Game, lines: string[], reply: RegExp): Cost {
  game.cost();
  const chat = lines.flatMap((line) => game.run(line).chat).join("\n");
  if (!reply.test(chat)) throw new Error(`${lines.join(", ")} answered: ${chat}`);
  return game.cost();
}

async function inForest<T>(pack: string, options: Options, play: (game: Game) => T): Promise<T> {
  const game = await Game.start({ packs: [pack], ...options });
  try {
    game.run("@idle");
    layScene(game, "forest", [
      [0, 0, 0],
      [255, 0, 255],
    ]);
    return play(game);
  } finally {
    game.dispose();
  }
}

/** Some work and its undo, which must give back the world. */
function withUndo(game: Game, name: string, lines: string[]): Row[] {
  const original = new Snapshot(game);
  const edit = costOf(game, lines, /\b[1-9][\d,]* (blocks|changes)/);
  const { chat } = (game.cost(), game.run("/undo"));
  const undo = game.cost();
  checkUndo(game, { name }, [original, new Snapshot(game)], /fell/.test(chat.join()));
  return [
    [name, edit],
    ["its undo", undo],
  ];
}

/** `/smooth`, `/drain` and a drag, in the forest. */
export function everydayRows(pack: string, options: Options): Promise<Row[]> {
  return inForest(pack, options, (game) => {
    game.play("/pos1 64 50 64\n/pos2 127 100 127");
    const rows = withUndo(game, "`/smooth` of 64 × 64", ["/smooth"]);
    game.play("@fill water 140 58 140 203 66 203\n@tp 172 64 172");
    rows.push(...withUndo(game, "`/drain 32` in a lake", ["/drain 32"]));
    game.play("@tp 40 110 40\n/brush sphere clay 4");
    rows.push(...withUndo(game, "A drag of 2 s, radius 4", ["@drag 20 66 40 60 66 40 40"]));
    return rows;
  });
}

function smallEdit(game: Game, edit: number): void {
  const cell = `${edit % 50} ${100 + Math.floor(edit / 2500)} ${Math.floor(edit / 50) % 50}`;
  game.play(`&/pos1 ${cell}\n&/pos2 ${cell}\n&/set glass`);
  if (edit % 25 === 24) game.run("@idle");
}

/** The median of nine small edits with their undos. */
function smallEditCost(game: Game): Cost {
  game.play("/pos1 60 100 60\n/pos2 62 102 62");
  const costs = Array.from({ length: 9 }, () => costOf(game, ["/set glass", "/undo"], /Undid 1 edit/));
  return costs.sort((a, b) => a.scriptMs - b.scriptMs)[4];
}

/** A small edit and its undo with 100 entries in the history, and with 10,000. */
export function entryRows(pack: string, options: Options): Promise<Row[]> {
  return inForest(pack, options, (game) => {
    const rows: Row[] = [];
    for (let edit = 0; edit < 10_000; edit++) {
      smallEdit(game, edit);
      if (edit !== 99 && edit !== 9999) continue;
      rows.push([`A small edit and undo after ${(edit + 1).toLocaleString("en-US")} entries`, smallEditCost(game)]);
    }
    return rows;
  });
}

/** A rollback of 1,000 edits that overlap. They lie in the air, since gravel that hung would not come back as it was. */
export function rollbackRows(pack: string, options: Options): Promise<Row[]> {
  return inForest(pack, options, (game) => {
    const original = new Snapshot(game);
    for (let edit = 0; edit < 1000; edit++) {
      const [from, to] = [
        `${edit % 7} 112 ${20 + (edit % 5)}`,
        `${8 + (edit % 6)} ${113 + (edit % 4)} ${28 + (edit % 3)}`,
      ];
      game.play(`&/pos1 ${from}\n&/pos2 ${to}\n&/set ${["dirt", "glass", "gold_block"][edit % 3]}`);
      if (edit % 50 === 49) game.run("@idle");
    }
    const cost = costOf(game, ["/rollback Alex"], /1,000 edits/);
    checkUndo(game, { name: "rollback" }, [original, new Snapshot(game)], false);
    return [["A rollback of 1,000 overlapping edits", cost]];
  });
}

/** Saving and placing a blueprint in a world that has 300. */
export function blueprintRows(pack: string, options: Options): Promise<Row[]> {
  return inForest(pack, options, (game) => {
    game.play("/pos1 12 60 12\n/pos2 19 75 19\n@tp 12 60 12\n/copy");
    for (let count = 0; count < 300; count++) game.run(`/blueprint save house_${count}`);
    return [
      ["Saving a blueprint beside 300 others", costOf(game, ["/blueprint save one_more"], /Saved/)],
      ...withUndo(game, "Placing one of them", ["/blueprint place house_150 40 120 40"]),
    ];
  });
}
