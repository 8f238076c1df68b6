import { type Player, system, type Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, toCell } from "../../src/index";
import { guarded } from "../session/log";
import { isPlayMode } from "../session/play-mode";
import { type Recipe, recipeOf, roundKindOf } from "../session/recipes";
import type { Session, ShownPlace } from "../session/session";
import { visibleEdges } from "./box-edges";
import { type Line, pointAlong, VISIBLE } from "./lines";
import { nextPoints } from "./preview";
import { visiblePrismLines } from "./prism-lines";
import { visibleRoundLines } from "./round-lines";

/** Each round draws for one player, so however many are selecting, a tick has this many particles and one preview's. */
const PARTICLES_A_ROUND = 24;
const TICKS_A_ROUND = 5;
const SPOTLIGHT_TICKS = 600;
/** The latest shapes of a stack that are outlined. */
const MOST_LAYERS = 8;
/** The latest points that are marked. */
const MOST_POINTS = 7;
/** Steps of this share of a loop never repeat, and spread evenly however many are taken. */
const GOLDEN_STEP = 0.618033988749895;

const PARTICLES = {
  selected: "minecraft:endrod",
  subtracted: "minecraft:basic_flame_particle",
  draft: "minecraft:villager_happy",
  footprint: "minecraft:blue_flame_particle",
  preview: "minecraft:blue_flame_particle",
  zone: "minecraft:villager_happy",
  pastEdit: "minecraft:basic_flame_particle",
};

interface Outline {
  box: BoundingBox;
  particle: string;
  /** The shape within the box, if it is not the box itself. */
  recipe?: Recipe;
}

/** The players who may have something to outline, the one whose turn is next first. */
const watched = new Map<Session, Player>();
let interval: number | undefined;
let phase = 0;

function hasOutlines({ selection, clipboard, footprintUntil, spotlight, preview }: Session): boolean {
  if (selection.dimension || preview) return true;
  return Math.max(clipboard ? footprintUntil : 0, spotlight?.until ?? 0) > system.currentTick;
}

function outlinesOf(player: Player, { selection, clipboard, footprintUntil, spotlight, preview }: Session): Outline[] {
  const outlines: Outline[] = [];
  const add = (box: BoundingBox | undefined, particle: string, recipe?: Recipe): unknown =>
    box && outlines.push({ box, particle, recipe });
  const [dimension, now] = [player.dimension.id, system.currentTick];
  if (selection.dimension?.id === dimension) {
    const { stack, draft } = selection;
    const corner = selection.pos1 ?? selection.pos2;
    for (const { bounds, subtract, recipe } of stack.entries.slice(-MOST_LAYERS)) {
      add(bounds, subtract ? PARTICLES.subtracted : PARTICLES.selected, recipe);
    }
    add(
      draft?.bounds ?? (corner && { min: corner, max: corner }),
      stack.length > 0 ? PARTICLES.draft : PARTICLES.selected,
      draft && recipeOf(draft),
    );
    for (const point of selection.points?.slice(-MOST_POINTS) ?? []) add({ min: point, max: point }, PARTICLES.draft);
  }
  // The box shows what a preview's air will clear.
  if (preview?.dimension.id === dimension && !preview.options.noair) add(preview.bounds, PARTICLES.draft);
  if (!preview && footprintUntil > now && clipboard?.bounds) {
    add(BoundingBoxUtils.translate(clipboard.bounds, toCell(player.location)), PARTICLES.footprint);
  }
  for (const place of spotlight && spotlight.until > now ? spotlight.places : [])
    if (place.dimension === dimension)
      add(place.bounds, place.name && !place.subtract ? PARTICLES.zone : PARTICLES.pastEdit, place.recipe);
  return outlines;
}

function linesOf({ box, recipe }: Outline, eye: Vector3): Line[] {
  if (recipe?.kind === "poly") return visiblePrismLines(recipe.points, box, eye);
  const round = recipe && roundKindOf(recipe);
  return round ? visibleRoundLines(round, box, eye) : visibleEdges(box, eye);
}

/** How far a player is from a place, which is 0 inside it. */
function distanceTo({ dimension, location }: Player, { bounds, dimension: id }: ShownPlace): number {
  if (!bounds || id !== dimension.id) return 2 ** 31;
  const along = (axis: keyof Vector3): number =>
    Math.max(bounds.min[axis] - location[axis], location[axis] - bounds.max[axis] - 1, 0);
  return Math.hypot(along("x"), along("y"), along("z"));
}

/** The stable APIs have no floating text, so the action bar names the nearest zone, or the smallest around the player. */
function nameNearest(player: Player, { spotlight, queue }: Session): void {
  if (!spotlight || spotlight.until <= system.currentTick || queue.busy) return;
  const [nearest] = spotlight.places
    .filter(({ name, subtract }) => name && !subtract)
    .map((place) => ({ place, distance: distanceTo(player, place), size: BoundingBoxUtils.getSpan(place.bounds!) }))
    .sort((a, b) => a.distance - b.distance || a.size.x * a.size.z - b.size.x * b.size.z);
  if (nearest && nearest.distance <= VISIBLE) player.onScreenDisplay.setActionBar(nearest.place.name!);
}

function draw(player: Player, session: Session): void {
  const { dimension, location } = player;
  const { min, max } = dimension.heightRange;
  const visible = outlinesOf(player, session)
    .map((outline) => ({ lines: linesOf(outline, location), particle: outline.particle }))
    .filter(({ lines }) => lines.length > 0);
  // A player who is waiting for an edit gets a thinner outline, and the edit gets the time.
  const each = Math.floor(PARTICLES_A_ROUND / Math.max(visible.length, session.queue.busy ? 4 : 1));
  const loaded = new Map<string, boolean>();
  const spawn = (particle: string, point: Vector3): void => {
    if (point.y < min || point.y >= max) return;
    const chunk = `${Math.floor(point.x / 16)} ${Math.floor(point.z / 16)}`;
    if (!loaded.has(chunk)) loaded.set(chunk, dimension.isChunkLoaded(point));
    if (loaded.get(chunk)) player.spawnParticle(particle, point);
  };
  phase = (phase + GOLDEN_STEP) % 1;
  for (const { lines, particle } of visible) {
    for (let index = 0; index < each; index++) spawn(particle, pointAlong(lines, (index + phase) / each));
  }
  const { preview, queue } = session;
  if (preview?.dimension.id !== dimension.id || queue.busy) return;
  for (const point of nextPoints(player, preview)) spawn(PARTICLES.preview, point);
}

function round(): void {
  for (const [session, player] of watched) {
    watched.delete(session);
    if (player.isValid) session.settleRights();
    if (!player.isValid || !hasOutlines(session) || isPlayMode()) continue;
    draw(player, session);
    nameNearest(player, session);
    watched.set(session, player);
    return;
  }
  system.clearRun(interval!);
  interval = undefined;
}

/** Outlines a player's selection, preview, paste footprint and chosen edit for them alone, for as long as they have any. */
export function watchOutlines(player: Player, session: Session): void {
  if (!hasOutlines(session)) return;
  watched.set(session, player);
  interval ??= system.runInterval(() => guarded("Could not draw an outline", round), TICKS_A_ROUND);
}

/** Outlines some places for a player for a while. Only those nearest to them are, if there are many. */
export function spotlight(player: Player, session: Session, places: readonly ShownPlace[]): void {
  const nearest = places
    .map((place) => ({ place, distance: distanceTo(player, place) }))
    .sort((a, b) => a.distance - b.distance);
  session.spotlight = {
    places: nearest.slice(0, MOST_LAYERS).map(({ place }) => place),
    until: system.currentTick + SPOTLIGHT_TICKS,
  };
  watchOutlines(player, session);
}
