import { system } from "@minecraft/server";

/**
 * For each of the game's classes of device, from 1.5 GB of memory or less to more than 8 GB, its share of what the
 * largest may use outside the script's heap.
 */
const SHARES = [1 / 8, 1 / 4, 1 / 2, 1, 1];

let share: number | undefined;

/** How much of something this device has room for, given what the largest has. */
export function roomOnDevice(most: number): number {
  return Math.floor(most * (share ??= SHARES[system.serverSystemInfo.memoryTier] ?? 1));
}
