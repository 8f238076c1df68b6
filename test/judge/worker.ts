// A process of the soak. It judges a seed, or shrinks a failure, whenever it is asked to.
import { type Failure } from "./failure";
import { JUDGES, type Kind, type Verdict } from "./run";
import { type Sequence } from "./sequence";
import { shrink } from "./shrink";

export type Request = { pack: string } & ({ seed: number; kind: Kind } | { sequence: Sequence; failure: Failure });

function answer(request: Request): Promise<Verdict | Failure> {
  return "seed" in request
    ? JUDGES[request.kind](request.pack, request.seed)
    : shrink(request.pack, request.sequence, request.failure);
}

process.on("message", (request: Request) => void answer(request).then((result) => process.send?.(result)));
