import { judgeBothWays, judgeGriefers, judgeSeeds } from "./seeds";

judgeSeeds(1, 5);
judgeGriefers(1, 2);
judgeBothWays(1, 2);
