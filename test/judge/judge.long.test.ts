import { judgeSeeds } from "./seeds";

judgeSeeds(6, 50);
