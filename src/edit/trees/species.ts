/** How each kind of tree grows. Every height, radius and branch is drawn anew, so that no two are twins. */
import { between, roll, type Sapling } from "./sapling";

const TURN = 2 * Math.PI;

/** Some angles that are spread around a trunk, but not evenly. */
function anglesOf(count: number): number[] {
  const first = between(0, TURN);
  return Array.from({ length: count }, (_, at) => first + ((at + between(-0.25, 0.25)) * TURN) / count);
}

function oak(tree: Sapling): void {
  const isLarge = Math.random() < 0.3;
  const top = tree.trunk(isLarge ? roll(7, 9) : roll(4, 6));
  tree.crown(top, between(2.2, 2.9), top.y < 4 ? 1 : roll(1, 2), roll(1, 2));
  for (const angle of anglesOf(isLarge ? roll(2, 4) : 0)) {
    tree.crown(
      tree.branch({ ...top, y: top.y - roll(2, 3) }, angle, between(2, 3.4), roll(1, 2)),
      between(1.8, 2.4),
      1,
      1,
    );
  }
}

function birch(tree: Sapling): void {
  const top = tree.trunk(roll(6, 9));
  tree.crown({ ...top, y: top.y - 1 }, between(1.8, 2.4), roll(1, 2), roll(2, 3));
}

function spruce(tree: Sapling): void {
  const top = tree.trunk(roll(7, 13));
  const [tiers, widest] = [top.y - roll(2, 3), between(2.2, 2.6) + top.y / 14];
  tree.disc(top, 1, 0);
  if (Math.random() < 0.5) tree.disc(top, 2, 0);
  for (let down = 0; down <= tiers; down++)
    tree.disc(top, -down, Math.max(1 + ((widest - 1) * down) / tiers - (down % 2) * 1.1, down === 1 ? 0 : 1));
}

function jungle(tree: Sapling): void {
  const top = tree.trunk(roll(8, 15));
  tree.crown(top, between(2.8, 3.5), 1, 1);
  for (const angle of anglesOf(roll(0, 2)))
    tree.crown(tree.branch({ ...top, y: top.y - roll(3, 4) }, angle, between(2, 3), 1), between(1.5, 2.2), 0, 1);
}

function acacia(tree: Sapling): void {
  const fork = tree.trunk(roll(2, 4));
  for (const [at, angle] of anglesOf(roll(1, 2)).entries()) {
    tree.crown(tree.branch(fork, angle, between(1.5, 3), roll(3, 4) - at), between(2.6, 3.3) - at / 2, 0, 1);
  }
}

function thickOak(tree: Sapling): void {
  const height = roll(5, 8);
  for (const corner of [0, 1, 2, 3]) {
    // On a slope, the other three logs of the trunk reach down to the ground.
    tree.crown(tree.trunk(height, corner % 2, corner >> 1, corner > 0 ? -2 : 0), between(2.6, 3.6), 1, roll(1, 2));
  }
}

function cherry(tree: Sapling): void {
  const fork = tree.trunk(roll(3, 5));
  for (const angle of anglesOf(roll(2, 3)))
    tree.crown(tree.branch(fork, angle, between(2, 3.4), roll(2, 4)), between(2.4, 3), 1, roll(1, 2));
}

/** The kinds of tree, by the word before `_log` and `_leaves` in their blocks' ids. */
export const SPECIES = { oak, birch, spruce, jungle, acacia, dark_oak: thickOak, pale_oak: thickOak, cherry };
