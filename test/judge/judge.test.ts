import { judgeGriefers, judgeSeeds } from "./seeds";

judgeSeeds(1, 5);
judgeGriefers(1, 2);
