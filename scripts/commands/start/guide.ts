import { Refusal } from "../../session/refusal";
import { groupNames, guideText } from "../../text/index";
import { command, type Command, usageOf } from "../command";
import { optional, word } from "../parameters";

/** The guide's topics other than single commands, with their titles. */
export function guideTopics(): Map<string, string> {
  const pages = Object.entries(guideText.pages).map(([topic, { title }]): [string, string] => [topic, title]);
  return new Map([...pages, ...Object.entries(groupNames)]);
}

/** The lines of the guide on a page, a group or a command. Without a topic, its introduction. */
export function guidePage(commands: readonly Command[], text?: string): string[] {
  const topics = [...guideTopics().keys()];
  if (text === undefined) return guideText.intro(topics);
  const topic = text.trim().toLowerCase().replace(/^\//, "");
  if (Object.hasOwn(guideText.pages, topic)) return guideText.pages[topic].lines;
  const found = commands.filter(({ name, group }) => name === topic || group === topic);
  if (found.length === 0) throw new Refusal(guideText.unknown(text, topics));
  const lines = found.map((each) => guideText.command(usageOf(each), each.description));
  const example = found.find(({ name }) => name === topic)?.example;
  return example ? [...lines, guideText.example(`/${topic} ${example}`)] : lines;
}

/** The command that explains a list of commands, of which it is one. */
export function guideTo(commands: () => readonly Command[]): Command<[string | undefined]> {
  return command({
    name: "guide",
    group: "start",
    parameters: [optional(word("topic"))],
    example: "patterns",
    timing: "now",
    run: (actor, topic) => guidePage(commands(), topic).forEach((line) => actor.tell(line)),
  });
}
