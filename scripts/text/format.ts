import type { Vector3 } from "@minecraft/server";
import { type Author, type BoundingBox, BoundingBoxUtils } from "../../src/index";

/** Text from a player, without anything that chat would read as formatting or a new line, and cut to a length. */
export function plain(text: string, most = 48): string {
  const clean = text.replace(/§.?/gs, "").replace(/\s+/g, " ").trim();
  return clean.length > most ? `${clean.slice(0, most - 1)}…` : clean;
}

/** A whole number with commas between the thousands, which the game's `toLocaleString` leaves out. */
export function digits(value: number): string {
  // From 1e21 on, a number prints with an exponent.
  const [figures, exponent = 0] = String(Math.abs(Math.round(value))).split("e+");
  const whole = figures.replace(".", "").padEnd(Number(exponent) + 1, "0");
  return (Math.round(value) < 0 ? "-" : "") + whole.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A number and its noun, such as "1 block" or "2,000 blocks". */
export function counted(value: number, noun: string): string {
  return `${digits(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** A number of blocks. */
export function blocks(value: number): string {
  return counted(value, "block");
}

/** Coordinates as a command takes them. */
export function place({ x, y, z }: Vector3): string {
  return `${x} ${y} ${z}`;
}

/** Width, height and length. */
export function measures({ x, y, z }: Vector3): string {
  return `${x}×${y}×${z}`;
}

/** The width, height and length of a box. */
export function span(box: BoundingBox): string {
  return measures(BoundingBoxUtils.getSpan(box));
}

/** An id without the game's own namespace. */
export function shortId(id: string): string {
  return id.replace(/^minecraft:/, "");
}

const DIMENSIONS: Record<string, string> = { overworld: "the Overworld", nether: "the Nether", the_end: "the End" };

/** A dimension's name, as it stands in a sentence. */
export function dimensionName(id: string): string {
  return DIMENSIONS[shortId(id)] ?? id;
}

/** How long ago a time was, in its largest whole unit. */
export function age(time: number): string {
  const minutes = Math.floor((Date.now() - time) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${minutes} min ago`;
  return minutes < 1440 ? `${Math.floor(minutes / 60)} h ago` : `${counted(Math.floor(minutes / 1440), "day")} ago`;
}

/** A text with a capital first letter. */
export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A number of entities. */
export function entities(value: number): string {
  return `${digits(value)} ${value === 1 ? "entity" : "entities"}`;
}

/** An author's name. A player may have the console's. */
export function nameOf({ id, name }: Author): string {
  return plain(name) + (id !== "server" && name.toLowerCase() === "server" ? " (a player)" : "");
}

/** Some phrases as one, with commas and an "and". */
export function listed(phrases: readonly string[]): string {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(", ")} and ${phrases.at(-1)}` : (phrases[0] ?? "");
}
