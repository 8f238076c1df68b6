import { judgeBothWays, judgeGriefers, judgeSeeds } from "./seeds";

judgeSeeds(6, 50);
judgeGriefers(3, 30);
judgeBothWays(3, 20);
