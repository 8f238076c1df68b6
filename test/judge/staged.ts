import { ensurePack } from "../../tools/pack";
import { type Verdict, judgeSequence } from "./run";
import { type Ending, type Step } from "./sequence";

const AREA = { min: { x: 0, y: 60, z: 0 }, max: { x: 9, y: 69, z: 9 } };

function stepOf(kind: Step["kind"]) {
  /** The lines are separated by semicolons, and the last one names the step. */
  return (actor: string, text: string, more: Partial<Step> = {}): Step => {
    const lines = text.split("; ");
    return { kind, actor, name: lines.at(-1)!.slice(1).split(" ")[0], lines, ...more };
  };
}

/** Steps that a test writes out. */
export const [edit, history, other] = (["edit", "history", "other"] as const).map(stepOf);

export function hand(actor: string, text: string, more: Partial<Step> = {}): Step {
  const step = stepOf("hand")(actor, text, more);
  return { ...step, lines: [...step.lines, "@idle"] };
}

/** Judges steps that a test has written out, on the flat world. */
export async function judgeStaged(scene: string[], steps: Step[], ending: Ending = "recover"): Promise<Verdict> {
  const setting = { seed: 0, game: "newest", quirks: 2, dimension: "overworld", area: AREA } as const;
  return judgeSequence(await ensurePack(), { ...setting, scene, steps, ending });
}

export const HANGING_SAND = ["@fill air -5 60 2 -1 62 6", "@fill sand -5 63 2 -1 64 4"];

/** An edit that takes some of that sand, finds no room in the history and is rolled back. */
export function failOverHangingSand(...after: string[]): Step[] {
  return [
    edit("Alex", "/pos1 4 63 8; /pos2 4 63 8; /set glass"),
    other("Alex", "/limits stored 3000"),
    edit("Bea", ["/pos1 -2 63 2; /pos2 1 64 3; /set oak_fence", ...after].join("; ")),
  ];
}

/** Digs out 2 63 2, pastes air over that and the cell beside it, and erases the paste. */
export function eraseAirOverHole(): Step[] {
  const sky = { min: { x: 0, y: 68, z: 0 }, max: { x: 1, y: 68, z: 0 } };
  return [
    edit("Bea", "/pos1 2 63 2; /pos2 2 63 2; /set air"),
    other("Alex", "/pos1 0 68 0; /pos2 1 68 0; @tp 0 68 0; /copy", { copies: sky }),
    edit("Alex", "@tp 1 63 2; /paste", { pastes: 1 }),
    other("Alex", "/clearhistory"),
  ];
}
