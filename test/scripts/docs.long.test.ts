import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadDeclarations } from "../../tools/declarations";
import { illustrationsOf, TEMPLATE_GROUND, wholeScenarioOf } from "../../tools/examples";
import { ROOT } from "../../tools/paths";
import { REFERENCE, referenceText } from "../../tools/reference";
import { start } from "./harness";

const read = (page: string) => readFileSync(join(ROOT, "docs", page), "utf8");

test("the command reference is what `npm run docs` writes", async () => {
  expect(readFileSync(REFERENCE, "utf8")).toBe(await referenceText());
});

test("the game can parse every command's example", async () => {
  const { say } = await start();
  for (const { name, example } of loadDeclarations().filter(({ example }) => example)) {
    expect(say(`/strata:${name} ${example}`), name).not.toMatch(/^$|Syntax error|Unknown|must be/);
  }
});

describe("the guide", () => {
  const scenario = wholeScenarioOf(read("guide.md")).replace(/^@render .*/gm, "");

  test("hides nothing from its reader but clicks, a change of player, and checks", () => {
    const hidden = [...read("guide.md").matchAll(/^<!-- play\s(.*?)-->/gms)].flatMap(([, text]) =>
      text.trim().split("\n"),
    );
    expect(hidden.filter((line) => !/^@(use|drag|as|tick|particles|count|expect|render)\b/.test(line))).toEqual([]);
  });

  test.each([
    ["the template's grass", TEMPLATE_GROUND],
    ["bare stone", ""],
  ])("works when typed in order in one world of %s, and no line is refused or idle", async (_, ground) => {
    const { game } = await start();
    const lines = game.play(`${ground}\n${scenario}`).filter(({ line }) => /^(\/|@use|@drag)/.test(line));
    const failing = /nothing changed|failed|syntax error|unknown|cannot|must be|no selection|is empty|not set up|^$/i;
    expect(lines.filter(({ chat }) => failing.test(chat.join(" ")))).toEqual([]);
    expect([game.drops, game.logs]).toEqual([[], []]);
  });

  test("makes an edit with each drag of its illustration", async () => {
    const { game } = await start();
    const lines = illustrationsOf(read("guide.md")).flatMap((each) => game.play(each.replace(/^@render .*/gm, "")));
    const replies = lines.filter(({ line }) => line.startsWith("@drag")).map(({ chat }) => chat.join());
    expect(replies).toEqual(Array(5).fill(expect.stringContaining("as one edit")));
  });
});

test("each of the guide's pictures exists, and is taken by an example", () => {
  const pictures = [...read("guide.md").matchAll(/\]\((images\/\S+?)\)/g)].map(([, file]) => file);
  expect(pictures).toEqual([...read("guide.md").matchAll(/^@render (\S+)/gm)].map(([, file]) => file));
  for (const picture of pictures) expect(existsSync(join(ROOT, "docs", picture)), picture).toBe(true);
});
