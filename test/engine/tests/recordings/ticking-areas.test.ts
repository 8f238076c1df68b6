import { beforeEach, expect, it } from "vitest";
import { sharedProbe, writeProbe } from "../harness";

const shared = sharedProbe({
  packs: [writeProbe(`const span = (from, to) => ({ dimension: world.getDimension("overworld"), from, to });`)],
});
const { js } = shared;

beforeEach(() => {
  js(
    `areas.removeAllTickingAreas(); kept.loading = areas.createTickingArea("t:a", span(v(-20, 5, -3), v(17.5, 70, 40)))`,
  );
});

it("T1 a pack has room for 300 chunks", () => {
  const code =
    "[areas.maxChunkCount, ...[0, 2000].map((side) => areas.hasCapacity(span(v(0, 0, 0), v(side, 0, side))))]";
  expect(js(code)).toEqual([300, true, false]);
});

it("T2 a new area counts its chunks before they have loaded", () => {
  expect(js(`areas.getTickingArea("t:a")`)).toMatchObject({ chunkCount: 16, isFullyLoaded: false });
});

it("T3 an area's bounds are whole chunks", () => {
  expect(js(`areas.getTickingArea("t:a").boundingBox`)).toEqual({
    min: { x: -32, y: -64, z: -16 },
    max: { x: 31, y: 320, z: 47 },
  });
});

it("T4 the call itself refuses a used id and too many chunks", () => {
  const code = `[["t:a", 0], ["t:big", 2000]].map(([id, side]) => {
    try { areas.createTickingArea(id, span(v(0, 0, 0), v(side, 0, side))); } catch (e) { return e.name; } })`;
  expect(js(code)).toEqual(["TickingAreaError", "TickingAreaError"]);
});

it("T5 an id needs no namespace", () => {
  expect(js(`areas.createTickingArea("plain", span(v(0, 0, 0), v(0, 0, 0))); areas.hasTickingArea("plain")`)).toBe(
    true,
  );
});

it("T6 a chunk in two areas counts once", () => {
  js(
    `areas.createTickingArea("t:b", span(v(160, 0, 160), v(176, 0, 176))); areas.createTickingArea("t:c", span(v(0, 0, 0), v(0, 0, 0)))`,
  );
  expect(js("areas.chunkCount")).toBe(20);
});

it("T7 an area has loaded when its promise resolves", () => {
  js(`kept.loading.then(() => seen.push(areas.getTickingArea("t:a").isFullyLoaded))`);
  shared.game.runUntilIdle();
  expect(js("seen")).toEqual([true]);
});

it("T8 removing an unknown area throws, and removing all frees the chunks at once", () => {
  expect(js(`try { areas.removeTickingArea("t:no"); } catch (e) { e.name }`)).toBe("TickingAreaError");
  expect(js("areas.removeAllTickingAreas(); areas.chunkCount")).toBe(0);
});
