import { system } from "@minecraft/server";
import { type BlockMask, type BoundingBox, type Clipboard, parseMask, type Symmetry } from "../../src/index";
import { zonesOfGuest } from "../zones/store";
import { type Rank, RANKS } from "./access";
import type { Listener } from "./listener";
import type { Preview } from "./preview";
import { Queue } from "./queue";
import type { Recipe } from "./recipes";
import { SavedSelection } from "./saved-selection";
import { emptySelection, type PlayerSelection } from "./selection";

/** How long the paste's footprint is outlined after the clipboard was last handled. */
const FOOTPRINT_TICKS = 1200;

/** A place that is outlined for a while. */
export interface ShownPlace {
  readonly dimension: string;
  readonly bounds?: BoundingBox;
  /** The shape within the bounds, if it is not a box. */
  readonly recipe?: Recipe;
  /** For a part of a zone: what the action bar calls the zone, and whether the part is a hole in it. */
  readonly name?: string;
  readonly subtract?: boolean;
}

/** What Strata remembers of one author. Only the selection and the global mask outlive a restart. */
export class Session {
  readonly queue = new Queue();
  selection: PlayerSelection = emptySelection();
  /** The global mask. */
  mask?: BlockMask;
  /** The global mask as it was typed. */
  maskText?: string;
  /** The mirror of their edits, and the id of the dimension that it stands in. */
  symmetry?: Symmetry & { dimension: string };
  /** The edit that `/confirm` would run. */
  pending?: (listener: Listener | undefined) => Promise<void>;
  /** The paste or move that is pinned, which `/confirm` makes if no edit is pending. */
  preview?: Preview;
  /** The tick until which the paste's footprint is outlined. */
  footprintUntil = 0;
  /** A past edit, someone's work by hand or some zones, that is outlined for a while. */
  spotlight?: { places: readonly ShownPlace[]; until: number };
  /** The drag that they are painting. Stopping it resolves once it is in the history. */
  drag?: { stop(): Promise<unknown> };
  /** The last answer to each field of each form. */
  readonly answers = new Map<string, string | number | boolean>();
  /** Tells what they may do now, or what they might when they left. */
  access?: { readonly rank: Rank };
  /** What to add to their reply, since the edge of a zone has cut their work short. */
  edgeRemark?: string;
  /** What they might do when that was last looked at. */
  private rights?: { rank: Rank; zones: string[] };
  private copied?: Clipboard;
  private readonly saved: SavedSelection;
  private restored = false;

  constructor(private readonly authorId: string) {
    this.saved = new SavedSelection(authorId);
  }

  /** Brings back the selection and the global mask, the first time. If that throws, both stay empty. */
  restore(): void {
    if (this.restored) return;
    this.restored = true;
    const choices = this.saved.read();
    if (choices)
      Object.assign(this, choices, { mask: choices.maskText === undefined ? undefined : parseMask(choices.maskText) });
    this.saved.markSaved(this);
  }

  /** Saves the selection and the global mask, if they have changed. */
  save(): void {
    if (this.restored) this.saved.save(this);
  }

  get clipboard(): Clipboard | undefined {
    return this.copied;
  }

  /** Takes over a clipboard, frees the one that it replaces, and drops that one's preview. */
  replaceClipboard(clipboard: Clipboard | undefined): void {
    const old = this.copied;
    this.copied = clipboard;
    if (this.preview?.kind === "paste") this.preview = undefined;
    this.showFootprint();
    old?.dispose();
  }

  /** Changes to a turned view of the same clipboard. */
  turnClipboard(view: Clipboard): void {
    this.copied = view;
    this.showFootprint();
  }

  /** Drops what they have prepared, and stops showing anything of it. The selection stays. */
  putAway(): void {
    this.pending = this.preview = this.symmetry = this.spotlight = undefined;
    this.replaceClipboard(undefined);
  }

  /** Drops what they prepared under a right that they have since lost, as a clipboard from a place that is now closed. */
  settleRights(): void {
    const [before, rank] = [this.rights, this.access?.rank];
    if (!rank) return;
    const zones = rank === "operator" ? new Set<string>() : zonesOfGuest(this.authorId);
    this.rights = { rank, zones: [...zones] };
    const isDemoted = before && RANKS.indexOf(rank) < RANKS.indexOf(before.rank);
    if (isDemoted || (rank !== "operator" && before?.zones.some((name) => !zones.has(name)))) this.putAway();
  }

  /** Outlines for a while where a paste would land. */
  showFootprint(): void {
    this.footprintUntil = system.currentTick + FOOTPRINT_TICKS;
  }
}

const sessions = new Map<string, Session>();

/** The session of the author with an id. */
export function sessionOf(id: string): Session {
  if (!sessions.has(id)) sessions.set(id, new Session(id));
  return sessions.get(id)!;
}

/** Frees what a player who has left was holding, once their work has ended. Their selection waits for them. */
export function releaseSession(id: string): void {
  const session = sessions.get(id);
  session?.queue.add({
    lasting: true,
    run: async () => session.putAway(),
  });
}
