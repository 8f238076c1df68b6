export type Cell = [x: number, y: number, z: number];

/** What a cell should hold after the edit: one of some blocks, or `undefined` to stay as it was. */
export type Expected = (x: number, y: number, z: number, before: (...cell: Cell) => string) => string[] | undefined;

export interface Workload {
  name: string;
  /** Lines that are not measured. */
  setUp: string[];
  edit: string[];
  /** Corners around all that it may change. */
  box: [Cell, Cell];
  expected: Expected;
  /** It has nothing to undo. */
  onlyReads?: boolean;
}

const BRICKS = ["stone_bricks"];

function selecting([a, b]: [Cell, Cell]) {
  return { box: [a, b] as [Cell, Cell], setUp: [`/pos1 ${a.join(" ")}`, `/pos2 ${b.join(" ")}`] };
}

function inBall(centre: Cell, radius: number) {
  return (...cell: Cell) =>
    cell.reduce((sum, value, axis) => sum + (value - centre[axis]) ** 2, 0) <= (radius + 0.5) ** 2;
}

const inSphere = inBall([64, 64, 64], 40);
const inBrush = inBall([8, 63, 8], 4);
const SIDES = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];
const around: Pick<Workload, "box" | "setUp"> = {
  box: [
    [24, 24, 24],
    [104, 104, 104],
  ],
  setUp: ["@tp 64 64 64"],
};

export const WORKLOADS: Workload[] = [
  {
    name: "box",
    ...selecting([
      [0, 32, 0],
      [127, 95, 127],
    ]),
    edit: ["/set stone_bricks"],
    expected: () => BRICKS,
  },
  {
    name: "sphere",
    ...around,
    edit: ["/sphere stone_bricks 40"],
    expected: (x, y, z) => (inSphere(x, y, z) ? BRICKS : undefined),
  },
  {
    name: "hollow",
    ...around,
    edit: ["/hsphere stone_bricks 40"],
    expected: (x, y, z) =>
      inSphere(x, y, z) && SIDES.some(([a, b, c]) => !inSphere(x + a, y + b, z + c)) ? BRICKS : undefined,
  },
  {
    name: "replace",
    ...selecting([
      [0, 32, 0],
      [127, 95, 127],
    ]),
    edit: ["/replace stone dirt"],
    expected: (x, y, z, before) => (before(x, y, z) === "stone" ? ["dirt"] : undefined),
  },
  {
    name: "mix",
    ...selecting([
      [0, 32, 0],
      [63, 95, 63],
    ]),
    edit: ['/set "50%stone_bricks,50%dirt"'],
    expected: () => ["stone_bricks", "dirt"],
  },
  {
    name: "walls",
    ...selecting([
      [0, 48, 0],
      [255, 79, 255],
    ]),
    edit: ["/walls stone_bricks"],
    expected: (x, _y, z) => (x % 255 === 0 || z % 255 === 0 ? BRICKS : undefined),
  },
  {
    name: "line",
    ...selecting([
      [0, 0, 0],
      [255, 127, 255],
    ]),
    edit: ["/line stone_bricks"],
    expected: (x, y, z) => (x === z && y === Math.round((x * 127) / 255) ? BRICKS : undefined),
  },
  {
    // The player stands off the grid of sections, so that no section of the copy lands on one of the world.
    name: "paste",
    box: [
      [37, 101, 3],
      [100, 132, 66],
    ],
    setUp: [
      ...selecting([
        [0, 48, 0],
        [63, 79, 63],
      ]).setUp,
      "@tp 0 64 0",
    ],
    edit: ["/copy", "/rotate 90", "@tp 100 117 3", "/paste"],
    expected: (x, y, z, before) => [before(z - 3, y - 53, 100 - x)],
  },
  {
    name: "brush",
    box: [
      [4, 59, 4],
      [12, 67, 12],
    ],
    setUp: ["@tp 8 70 8", "@look 0 90", "/brush sphere stone_bricks 4", "@hold strata:brush"],
    edit: ["@use 8 63 8"],
    expected: (x, y, z) => (inBrush(x, y, z) ? BRICKS : undefined),
  },
];

const TOWN: [Cell, Cell] = [
  [0, 60, 0],
  [127, 91, 127],
];
const inTown = (...cell: Cell) => cell.every((value, axis) => value >= TOWN[0][axis] && value <= TOWN[1][axis]);
const selected = [...selecting(TOWN).setUp, "@tp 0 64 0"];

/** Work on the town. `from` gives the cell of the town whose block goes to a cell. */
function copying(name: string, edit: string[], corner: Cell, from: (...cell: Cell) => Cell, leaves?: string): Workload {
  const expected: Expected = (x, y, z, before) => {
    if (inTown(...from(x, y, z))) return [before(...from(x, y, z))];
    return leaves && inTown(x, y, z) ? [leaves] : undefined;
  };
  const pastes = edit.includes("/paste");
  return { name, setUp: [...selected, ...(pastes ? ["/copy"] : [])], edit, box: [TOWN[0], corner], expected };
}

export const TOWN_WORKLOADS: Workload[] = [
  { name: "set", setUp: selected, edit: ["/set air"], box: TOWN, expected: () => ["air"] },
  { name: "copy", setUp: selected, edit: ["/copy"], box: TOWN, expected: () => undefined, onlyReads: true },
  copying("paste", ["@tp 5 64 3", "/paste"], [132, 91, 130], (x, y, z) => [x - 5, y, z - 3]),
  copying("rotate", ["/rotate 90", "@tp 132 64 3", "/paste"], [132, 91, 130], (x, y, z) => [z - 3, y, 132 - x]),
  copying("move", ["/move 5 east"], [132, 91, 127], (x, y, z) => [x - 5, y, z], "air"),
  copying("stack", ["/stack 2 up"], [127, 155, 127], (x, y, z) => [x, y < 92 ? 0 : 60 + ((y - 60) % 32), z]),
];
