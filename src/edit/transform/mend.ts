/** Mends what a transform does to blocks that do not fill their cells. */
import { isJoinable, joinedSpec, joinFamilyOf, joinsTo } from "../../blocks/joined-blocks";
import { canHold, neededFaces, partnerFace } from "../../blocks/supports";
import { toCell } from "../../geometry/cell";
import { CellUtils } from "../../geometry/cell-utils";
import { type Face, HORIZONTAL_FACES } from "../../geometry/face";
import { inverseTransform, type Transform, transformPoint } from "../../geometry/transform";
import type { Job } from "../../runtime/job";
import { materialOf } from "../roof/materials";
import { AIR, type Voxels } from "./voxels";

/** A stair is open at its sides. Where a slope now also rises sideways, a whole block goes under the next step. */
export function* backStairs(to: Voxels): Job {
  const { cells, width, layer } = to;
  const isStair = to.palette.map(({ spec }) => "weirdo_direction" in spec.states && !spec.states.upside_down_bit);
  const isSlope = to.palette.map(({ spec }, number) => isStair[number] || spec.id.endsWith("_slab"));
  const blocks = new Map<number, number>();
  if (!isStair.includes(true)) return;
  for (let index = 0; index < cells.length; index++) {
    if (index % 256 === 0) yield;
    const number = cells[index];
    if (!isStair[number]) continue;
    const { spec } = to.palette[number];
    const across = Number(spec.states.weirdo_direction) < 2 ? width : 1;
    for (const side of [index - across, index + across]) {
      if (cells[side] !== AIR || !isSlope[cells[side + layer]]) continue;
      if (!blocks.has(number)) blocks.set(number, to.numberOf({ spec: materialOf(spec).block, wet: false }));
      cells[side] = blocks.get(number)!;
    }
  }
}

/** Fences and panes do not join across a corner, so a line of them that has become diagonal gets one in each bend. */
export function* closeFences(from: Voxels, to: Voxels, transform: Transform): Job {
  const families = to.palette.map(({ spec }) => joinFamilyOf(spec.id));
  if (!families.some(Boolean)) return;
  const [back, before] = [inverseTransform(transform), to.cells.slice()];
  for (let index = 0; index < before.length; index++) {
    if (index % 256 === 0) yield;
    const family = families[before[index]];
    if (!family) continue;
    for (const dx of [-1, 1]) {
      const bends = [index + dx, index + to.width];
      if (families[before[index + dx + to.width]] !== family || bends.some((bend) => to.cells[bend] > AIR)) continue;
      const { x, y, z } = to.cellOf(index);
      const point = transformPoint({ x: x + dx / 2, y, z: z + 0.5 }, back);
      const between =
        from.palette[from.cells[from.indexOf(toCell({ x: point.x + 0.5, y: point.y + 0.5, z: point.z + 0.5 }))] ?? AIR];
      if (joinFamilyOf(between.spec.id) === family)
        to.cells[bends.find((bend) => to.cells[bend] === AIR) ?? bends[0]] = before[index];
    }
  }
}

/** Joins fences, panes and walls to their new neighbours. */
export function* rejoin(to: Voxels): Job {
  const joinable = to.palette.map(({ spec }) => isJoinable(spec));
  if (!joinable.includes(true)) return;
  for (let index = 0; index < to.cells.length; index += to.width) {
    yield;
    for (let place = index; place < index + to.width; place++) {
      if (!joinable[to.cells[place]]) continue;
      const [{ spec, wet }, cell] = [to.palette[to.cells[place]], to.cellOf(place)];
      const meets = (face: Face): boolean =>
        joinsTo(joinFamilyOf(spec.id)!, to.palette[to.cells[to.indexOf(CellUtils.side(cell, face))] ?? AIR].spec.id);
      const sides = HORIZONTAL_FACES.reduce((bits, face, bit) => bits | (Number(meets(face)) << bit), 0);
      yield void (to.cells[place] = to.numberOf({ spec: joinedSpec(spec, sides, meets("up")), wet }));
    }
  }
}

/**
 * Takes out the attachments that have landed on another which cannot hold them, such as a rail on a rail, and returns
 * their number. A paste would take the two for a pair that had stood like that.
 */
export function* removeUnheld(to: Voxels): Job<number> {
  const needs = to.palette.map(({ spec }) => (partnerFace(spec) ? [] : neededFaces(spec)));
  let removed = 0;
  for (let index = 0; index < to.cells.length; index++) {
    if (index % 256 === 0) yield;
    const faces = needs[to.cells[index]];
    if (faces.length === 0) continue;
    const [{ spec }, cell] = [to.palette[to.cells[index]], to.cellOf(index)];
    const supports = faces.map((face) => to.palette[to.cells[to.indexOf(CellUtils.side(cell, face))] ?? AIR].spec);
    if (!supports.some(({ attachment }) => attachment) || supports.some((each) => canHold(each, spec) !== false))
      continue;
    to.cells[index] = AIR;
    to.singles.delete(index);
    removed++;
  }
  return removed;
}
