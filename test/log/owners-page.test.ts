import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { wholeScenarioOf } from "../../tools/examples";
import { ROOT } from "../../tools/paths";
import { GAMES, realm } from "./harness";

test.each(GAMES)("the example in owners.md gets the replies that it quotes, on the %s game", async (version) => {
  const page = readFileSync(join(ROOT, "docs/owners.md"), "utf8");
  const { game } = await realm({ game: version });
  const replies = game.play(wholeScenarioOf(page)).flatMap(({ line, chat }) => (line.startsWith("/") ? chat : []));
  const quoted = [...page.matchAll(/^> (.*?)\\?$/gm)].map(([, text]) => text);
  expect([replies, game.logs]).toEqual([quoted, []]);
});
