// A process of the soak. It judges a seed, or shrinks a failure, whenever it is asked to.
import { type Failure } from "./failure";
import { judgeGriefer, judgeSeed, type Verdict } from "./run";
import { type Sequence } from "./sequence";
import { shrink } from "./shrink";

export type Request = { pack: string } & (
  { seed: number; griefers: boolean } | { sequence: Sequence; failure: Failure }
);

function answer(request: Request): Promise<Verdict | Failure> {
  return "seed" in request
    ? (request.griefers ? judgeGriefer : judgeSeed)(request.pack, request.seed)
    : shrink(request.pack, request.sequence, request.failure);
}

process.on("message", (request: Request) => void answer(request).then((result) => process.send?.(result)));
