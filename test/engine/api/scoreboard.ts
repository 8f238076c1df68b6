import { GameError, notSimulated } from "../errors";
import { type Native, nativeRecord } from "../vm/native";
import { integer, text } from "./arguments";

/** The scores of each objective, by the names of participants that are no entities. */
export type Scores = Map<string, Map<string, number>>;

function nameOf(participant: unknown): string {
  if (typeof participant !== "string") throw notSimulated("A score of an entity");
  return participant;
}

/** `world.scoreboard`. */
export function scoreboardApi(objectives: Scores): Native {
  const getObjective = (id: unknown): Native | undefined => {
    const scores = objectives.get(text(id));
    return (
      scores &&
      nativeRecord("ScoreboardObjective", {
        id,
        getScore: (participant: unknown) => scores.get(nameOf(participant)),
        setScore: (participant: unknown, score: unknown) => void scores.set(nameOf(participant), integer(score)),
      })
    );
  };
  const addObjective = (id: unknown): Native | undefined => {
    if (objectives.has(text(id))) throw new GameError("Error", `The objective '${text(id)}' already exists`);
    objectives.set(text(id), new Map());
    return getObjective(id);
  };
  return nativeRecord("Scoreboard", { getObjective, addObjective });
}
