// Java's text components as Bedrock's text with formatting codes.
import { isCompound, NumberTag, type Tag } from "../../nbt/tags";
import type { Context } from "./context";
import { DATA_VERSIONS } from "./java-build";

const COLOURS = [
  ...["black", "dark_blue", "dark_green", "dark_aqua", "dark_red", "dark_purple", "gold", "gray"],
  ...["dark_gray", "blue", "green", "aqua", "red", "light_purple", "yellow", "white"],
];
/** Bedrock has no underline or strike-through: their codes are colours there. */
const STYLES = { bold: "§l", italic: "§o", obfuscated: "§k" };
const MOST_DEPTH = 64;

type Component = Record<string, unknown>;

/** A stretch of text, and the codes that it needs. */
interface Run {
  text: string;
  codes: string;
}

/** Since 1.21.5 a component is stored as tags, with the shape that its JSON had. */
function plain(tag: Tag | undefined): unknown {
  if (Array.isArray(tag)) return tag.map(plain);
  if (isCompound(tag))
    return Object.fromEntries(Object.entries(tag).map(([key, each]) => [key || "text", plain(each)]));
  return tag instanceof NumberTag ? tag.value : tag;
}

/** Before 1.8, and from some tools, text is not JSON. */
function parsed(text: string): unknown {
  if (!/^(["[{]|null$)/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function codesOf(style: Component, { notes }: Context): string {
  const colour = COLOURS.indexOf(style.color as string);
  if (colour < 0 && String(style.color).startsWith("#")) notes.add("Left out a text colour that Bedrock lacks");
  if (style.underlined || style.strikethrough) notes.add("Left out the underline or strike-through of a text");
  const styles = Object.entries(STYLES).flatMap(([name, code]) => (style[name] ? code : []));
  return (colour < 0 ? "" : `§${colour.toString(16)}`) + styles.join("");
}

function runsOf(value: unknown, inherited: Component, context: Context, depth: number): Run[] {
  if (value === null || value === undefined) return [];
  if (depth > MOST_DEPTH) {
    context.notes.add(`Left out text that is nested more than ${MOST_DEPTH} deep`);
    return [];
  }
  if (Array.isArray(value)) return value.flatMap((each) => runsOf(each, inherited, context, depth + 1));
  if (typeof value !== "object")
    return value === "" ? [] : [{ text: String(value), codes: codesOf(inherited, context) }];
  const { text, fallback, translate, keybind, selector, score, nbt, extra, clickEvent, click_event, ...own } =
    value as Component;
  if (translate ?? keybind ?? selector ?? score ?? nbt)
    context.notes.add("Kept only the key of a text that Java looks up");
  if (clickEvent ?? click_event) context.notes.add("Left out the command that a click on a text runs");
  const style = { ...inherited, ...own, color: typeof own.color === "string" ? own.color : inherited.color };
  return runsOf([text ?? fallback ?? translate ?? keybind ?? selector, extra], style, context, depth + 1);
}

/** The text of a component. One that is styled ends with a reset, as Bedrock's codes carry over to the next line. */
export function textIn(tag: Tag | undefined, context: Context): string {
  const isJson = typeof tag === "string" && context.dataVersion < DATA_VERSIONS["1.21.5"];
  const runs = runsOf(isJson ? parsed(tag) : plain(tag), {}, context, 0);
  return runs.map(({ text, codes }) => (codes ? `${codes}${text}§r` : text)).join("");
}
