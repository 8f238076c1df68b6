import { uncheckedAnswer } from "../client/answers";
import { ScenarioError } from "../errors";
import { type Directive } from "./words";

export const CONTROL_LINES: Directive[] = [
  {
    usage: "@tick N",
    parse(words, game) {
      const count = words.count();
      return () => game.tick(count);
    },
  },
  {
    usage: "@wait MINUTES",
    parse(words, game) {
      const minutes = words.number();
      if (minutes < 0) throw words.mistake("The clock cannot go back");
      return () => void (game.server.meter.time += minutes * 60_000);
    },
  },
  { usage: "@idle", leastTicks: 0, parse: () => () => null },
  { usage: "@restart", leastTicks: 1, parse: (_, game) => () => game.restart() },
  { usage: "@save", parse: (_, game) => () => game.save() },
  {
    usage: "@crash [chunks] [structures] [properties]",
    leastTicks: 1,
    parse(words, game) {
      const lost: [string, boolean][] = [];
      while (!words.isDone) lost.push([words.choice(["chunks", "structures", "properties"]), true]);
      return () => game.crash(lost.length > 0 ? Object.fromEntries(lost) : undefined);
    },
  },
  {
    usage: "@fail N [CALL]",
    parse(words, game) {
      const [nth, call] = [words.count(1), words.isDone ? undefined : words.word()];
      if (call && !game.server.typings.members.some(({ name, label }) => call === name || call === label)) {
        throw words.mistake(`The API has no member ${call}`);
      }
      return () => game.failCall(nth, call);
    },
  },
  {
    usage: "@property ID TEXT",
    parse(words, game) {
      const [id, text] = [words.word(), words.rest()];
      return () => game.server.packs.forEach((_, index) => (game.properties(index)[id] = text));
    },
  },
  {
    usage: "@stall N",
    parse(words, game) {
      const count = words.count();
      return () => game.stallAreas(count);
    },
  },
  {
    usage: "@answer JSON",
    leastTicks: 1,
    parse(words, game) {
      const answer = uncheckedAnswer(words.rest());
      if (!game.screen.form) throw new ScenarioError("No form is open");
      return () => game.screen.close(answer);
    },
  },
  {
    usage: "@expect TEXT",
    parse(words, game) {
      const wanted = words.rest();
      return () => {
        const { chat = [], value = null } = game.lastResult ?? {};
        const seen = value === null && chat.length > 0 ? chat : [...chat, JSON.stringify(value)];
        // A number must match whole, or expecting 0 would accept 10.
        const isNumber = typeof value === "number" && !Number.isNaN(Number(wanted));
        if (isNumber ? value === Number(wanted) : seen.some((text) => text.includes(wanted))) return;
        throw new ScenarioError(`Expected "${wanted}", but the previous line gave: ${seen.join(" | ")}`);
      };
    },
  },
];
