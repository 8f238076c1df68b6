import { clampNumber, Vector3Utils } from "@minecraft/math";
import type { Vector2, Vector3 } from "@minecraft/server";
import { checkCoordinate, toPoint } from "./cell";
import { type Face, faceOffset, HORIZONTAL_FACES, type HorizontalFace, leftOf, oppositeFace, rightOf } from "./face";
import { toUnit } from "./vector";

/** A direction as someone who looks along a rotation would name it. */
export type RelativeDirection = "forward" | "back" | "left" | "right";

/** Beyond this many degrees of pitch, a view counts as straight up or down. */
const VERTICAL_PITCH = 67.5;

/** An angle in degrees brought into the range from -180 up to, but not including, 180. */
export function wrapDegrees(angle: number): number {
  return angle >= -180 && angle < 180 ? angle + 0 : ((((angle + 180) % 360) + 360) % 360) - 180;
}

function radians(angle: number): number {
  return (angle * Math.PI) / 180;
}

function degrees(angle: number): number {
  return (angle * 180) / Math.PI;
}

function checked(rotation: Vector2, name: string = "rotation"): Vector2 {
  return { x: checkCoordinate(rotation?.x, `${name}.x`), y: checkCoordinate(rotation.y, `${name}.y`) };
}

/** Operations on degrees as `Entity.getRotation` gives them: `x` is pitch (90 is down) and `y` is yaw (90 is west). */
export class RotationUtils {
  private constructor() {}

  /** The rotation with its yaw wrapped into [-180, 180) and its pitch stopped at straight up or down. */
  static normalize(rotation: Vector2): Vector2 {
    const { x, y } = checked(rotation);
    return { x: clampNumber(x, -90, 90) + 0, y: wrapDegrees(y) };
  }

  /** The normalized sum of two rotations. */
  static add(rotation: Vector2, turn: Vector2): Vector2 {
    const a = checked(rotation);
    const b = checked(turn, "turn");
    return RotationUtils.normalize({ x: a.x + b.x, y: a.y + b.y });
  }

  /** The rotation that looks exactly the other way. */
  static opposite(rotation: Vector2): Vector2 {
    const { x, y } = checked(rotation);
    return RotationUtils.normalize({ x: -x, y: y + 180 });
  }

  /** The unit vector that a rotation looks along. */
  static toVector(rotation: Vector2): Vector3 {
    return RotationUtils.localToWorld(rotation, { x: 0, y: 0, z: 1 });
  }

  /** The rotation that looks along a vector; straight up and down have a yaw of 0. */
  static fromVector(direction: Vector3): Vector2 {
    const { x, y, z } = toUnit(direction);
    const level = Math.hypot(x, z);
    const yaw = level === 0 ? 0 : degrees(Math.atan2(-x, z));
    return RotationUtils.normalize({ x: degrees(Math.atan2(-y, level)), y: yaw });
  }

  /** The rotation that looks along a face. */
  static fromFace(face: Face): Vector2 {
    return RotationUtils.fromVector(faceOffset(face));
  }

  /** The rotation that looks from one point at a different one. */
  static lookAt(from: Vector3, target: Vector3): Vector2 {
    const line = Vector3Utils.subtract(toPoint(target, "target"), toPoint(from, "from"));
    return RotationUtils.fromVector(toUnit(line, "The line from the eye to the target"));
  }

  /** Turns an offset of left (x), up (y) and forward (z), like a command's `^ ^ ^`, into the world's axes. */
  static localToWorld(rotation: Vector2, offset: Vector3): Vector3 {
    const { x, y } = checked(rotation);
    return Vector3Utils.rotateY(Vector3Utils.rotateX(toPoint(offset, "offset"), radians(x)), radians(-y));
  }

  /** The compass direction nearest to a rotation's yaw; an exact diagonal goes to the clockwise one. */
  static horizontalFacing(rotation: Vector2): HorizontalFace {
    return HORIZONTAL_FACES[(Math.round(wrapDegrees(checked(rotation).y) / 90) + 2) % 4];
  }

  /** The face that a player means by a direction: forward and back are vertical beyond 67.5° of pitch. */
  static facing(rotation: Vector2, direction: RelativeDirection = "forward"): Face {
    const level = RotationUtils.horizontalFacing(rotation);
    const forward = rotation.x > VERTICAL_PITCH ? "down" : rotation.x < -VERTICAL_PITCH ? "up" : level;
    switch (direction) {
      case "forward":
        return forward;
      case "back":
        return oppositeFace(forward);
      case "left":
        return leftOf(level);
      case "right":
        return rightOf(level);
      default:
        throw new RangeError(`"${String(direction)}" is not a direction. Use forward, back, left or right.`);
    }
  }
}
