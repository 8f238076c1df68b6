import { judgeSeeds } from "./seeds";

judgeSeeds(1, 5);
