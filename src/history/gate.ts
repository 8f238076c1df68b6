import type { Author } from "../hands/change";
import type { Fence } from "../runtime/fence";
import type { Job } from "../runtime/job";
import type { Edit, Query } from "./edit";
import type { Entry } from "./entry";

/** What all work of a journal passes through, so that each author is kept to their rights. */
export interface Gate {
  edit(author: Author, edit: Edit): Edit;
  query<T>(author: Author, query: Query<T>): Query<T>;
  /** Where an author may work in a dimension, unless that is everywhere. */
  limitsOf(author: Author, dimension: string): Fence | undefined;
  /** Throws unless an author may undo or redo some edits. */
  replay(author: Author, edits: readonly Entry[]): Job;
}
