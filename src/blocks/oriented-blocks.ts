/** Turns a block's states by any transform. The game does so only for whole structures, and only by quarter turns. */
import type { Vector3 } from "@minecraft/server";
import { AXES } from "../geometry/axis";
import { type Face, faceOffset, FACES, HORIZONTAL_FACES } from "../geometry/face";
import { type Transform, transformWay, volumeFactor } from "../geometry/transform";
import { type BlockSpec, resolveSpec } from "./block-spec";
import { type BlockStates, currentStates, type StateValue } from "./states";

const BY_DIRECTION: readonly Face[] = ["south", "west", "north", "east"];
const BY_STAIR_DIRECTION: readonly Face[] = ["east", "west", "south", "north"];
const BY_CORAL_DIRECTION: readonly Face[] = ["west", "east", "north", "south"];
const BY_MULTI_FACE_BIT: readonly Face[] = ["down", "up", "south", "west", "north", "east"];
/** The two ends of a rail for each `rail_direction`. The first end of 2 to 5 is the higher. */
const RAILS = [
  "north south",
  "east west",
  "east west",
  "west east",
  "north south",
  "south north",
  "south east",
  "south west",
  "north west",
  "north east",
];
/** Their `facing_direction` has no up or down. */
const ONLY_SIDEWAYS = /_terracotta$|ladder$|wall_(sign|banner)$|hanging_sign$|_stem$/;

/** The one of some faces that is nearest to a way. Halfway between two, all four sides go the same way round. */
function nearest({ x, y, z }: Vector3, faces: readonly Face[]): Face | undefined {
  const likeness = (face: Face): number => {
    const step = faceOffset(face);
    return step.x * (x + z * 1e-4) + step.y * y * (1 - 1e-3) + step.z * (z - x * 1e-4);
  };
  const best = faces.reduce((a, b) => (likeness(b) > likeness(a) ? b : a));
  return likeness(best) > 1e-3 ? best : undefined;
}

/** The new states of one block. */
class Orienter {
  readonly changes: BlockStates = {};

  constructor(
    private readonly id: string,
    private readonly states: BlockStates,
    private readonly transform: Transform,
  ) {}

  orient(name: string, value: StateValue): StateValue | undefined {
    const isMirrored = volumeFactor(this.transform) < 0;
    switch (name) {
      case "minecraft:cardinal_direction":
      case "torch_facing_direction":
        return this.face(value, HORIZONTAL_FACES);
      case "minecraft:facing_direction":
      case "minecraft:block_face":
        return this.face(value, FACES);
      case "facing_direction":
        return this.facing(Number(value));
      case "weirdo_direction":
        return this.stairs(BY_STAIR_DIRECTION[Number(value)]);
      case "direction":
        return this.numbered(value, this.id.endsWith("trapdoor") ? BY_STAIR_DIRECTION : BY_DIRECTION);
      case "coral_direction":
        return this.numbered(value, BY_CORAL_DIRECTION);
      case "vine_direction_bits":
        return this.bits(value, BY_DIRECTION);
      case "multi_face_direction_bits":
        return this.bits(value, BY_MULTI_FACE_BIT);
      case "pillar_axis":
      case "portal_axis":
        return this.axis(value, name === "portal_axis" ? HORIZONTAL_FACES : FACES);
      case "ground_sign_direction":
        return this.heading(Number(value));
      case "rail_direction":
        return this.rail(Number(value));
      case "lever_direction":
        return this.lever(String(value));
      case "minecraft:vertical_half":
        return this.isUpturned ? (value === "top" ? "bottom" : "top") : value;
      case "upside_down_bit":
        return "weirdo_direction" in this.states ? undefined : value !== this.isUpturned;
      case "door_hinge_bit":
        return value !== isMirrored;
      case "minecraft:corner":
        return isMirrored === this.isUpturned
          ? value
          : String(value).replace(/left|right/, (hand) => (hand === "left" ? "right" : "left"));
      default:
        return this.join(name, value);
    }
  }

  private get isUpturned(): boolean {
    return this.face("up", FACES) === "down";
  }

  private face(value: StateValue, among: readonly Face[]): Face | undefined {
    return among.includes(value as Face)
      ? nearest(transformWay(faceOffset(value as Face), this.transform), among)
      : undefined;
  }

  private numbered(value: StateValue, faces: readonly Face[]): number | undefined {
    const face = this.face(faces[Number(value)], faces);
    return face && faces.indexOf(face);
  }

  private facing(value: number): number | undefined {
    const face = this.face(FACES[value], ONLY_SIDEWAYS.test(this.id) ? HORIZONTAL_FACES : FACES);
    // A piston's sideways facings are reversed, so it keeps to them or to up and down.
    const isReversed = face && this.id.includes("piston") && FACES.indexOf(face) < 2 !== value < 2;
    return face && FACES.indexOf(face) ^ Number(isReversed);
  }

  /** What turns is the corner that stairs fill: that between their back and their floor. */
  private stairs(rising: Face): number | undefined {
    const corner = transformWay({ ...faceOffset(rising), y: this.states.upside_down_bit ? 1 : -1 }, this.transform);
    if (Math.abs(corner.y) > 1e-3) this.changes.upside_down_bit = corner.y > 0;
    const face = nearest(corner, HORIZONTAL_FACES);
    return face && BY_STAIR_DIRECTION.indexOf(face);
  }

  private bits(value: StateValue, faces: readonly Face[]): number {
    return faces.reduce(
      (bits, _, bit) => (Number(value) & (1 << bit) ? bits | (1 << (this.numbered(bit, faces) ?? bit)) : bits),
      0,
    );
  }

  private axis(value: StateValue, among: readonly Face[]): string | undefined {
    const face = this.face({ x: "east", y: "up", z: "south" }[String(value)] ?? "", among);
    return face && AXES.find((axis) => faceOffset(face)[axis]);
  }

  private heading(sixteenths: number): number {
    const angle = (sixteenths * Math.PI) / 8;
    const { x, z } = transformWay({ x: -Math.sin(angle), y: 0, z: Math.cos(angle) }, this.transform);
    return Math.round((Math.atan2(-x, z) * 8) / Math.PI) & 15;
  }

  private rail(value: number): number | undefined {
    const [a, b] = RAILS[value].split(" ").map((end) => this.face(end, HORIZONTAL_FACES));
    const slopes = (direction: number): boolean => direction >= 2 && direction <= 5;
    const found = RAILS.findIndex(
      (ends, at) => slopes(at) === slopes(value) && (ends === `${a} ${b}` || (!slopes(at) && ends === `${b} ${a}`)),
    );
    return found < 0 ? undefined : found;
  }

  private lever(value: string): string | undefined {
    const [mount, along] = value.split("_");
    if (!along) return this.face(mount, HORIZONTAL_FACES);
    return `${mount}_${this.axis(along === "east" ? "x" : "z", HORIZONTAL_FACES) === "x" ? "east_west" : "north_south"}`;
  }

  /** A wall's or a fence's join moves to the state of another side. */
  private join(name: string, value: StateValue): undefined {
    const [, stem, side] = /^(.*connection.*_)([a-z]+)$/.exec(name) ?? [];
    const face = side && this.face(side, HORIZONTAL_FACES);
    if (face) this.changes[stem + face] = value;
    return undefined;
  }
}

/** A block whose facings are the nearest to those that a transform gives it. */
export function orientSpec(spec: BlockSpec, transform: Transform): BlockSpec {
  const states = currentStates(spec.permutation);
  const orienter = new Orienter(spec.id, states, transform);
  const { changes } = orienter;
  for (const [name, value] of Object.entries(states)) {
    const next = orienter.orient(name, value);
    if (next !== undefined) changes[name] = next;
  }
  return Object.keys(changes).some((name) => changes[name] !== states[name])
    ? resolveSpec(spec.id, { ...states, ...changes })
    : spec;
}
