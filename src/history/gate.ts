import type { Author } from "../hands/change";
import type { Job } from "../runtime/job";
import type { Edit, Query } from "./edit";
import type { Entry } from "./entry";

/** What all work of a journal passes through, so that each author is kept to their rights. */
export interface Gate {
  edit(author: Author, edit: Edit): Edit;
  query<T>(author: Author, query: Query<T>): Query<T>;
  /** Throws unless an author may undo or redo some edits. */
  step(author: Author, edits: readonly Entry[]): Job;
}
