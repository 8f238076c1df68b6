import { BlockApi } from "../api/block";
import { type Server } from "../server";
import { type Vec } from "../world/box";
import { type PlayerState } from "../world/entities";

/** The container that a player last clicked, which stays open until anyone acts again. */
export class OpenContainer {
  private close: (() => void) | undefined;

  constructor(private readonly server: Server) {}

  open(player: PlayerState, at: Vec): void {
    this.closeNow();
    const { dimension: name } = player;
    const raise = (event: string, sourceField: string): void =>
      this.server.after(event, (session) => {
        const dimension = session.dimensions[name];
        return { dimension, block: new BlockApi(dimension, at), [sourceField]: { entity: session.entity(player) } };
      });
    raise("blockContainerOpened", "openSource");
    this.close = () => raise("blockContainerClosed", "closeSource");
  }

  /** Closes it, if one is open, and delivers the event. */
  closeNow(): void {
    if (!this.close) return;
    this.close();
    this.forget();
    this.server.deliver();
  }

  /** A stop raises no event. */
  forget(): void {
    this.close = undefined;
  }
}
