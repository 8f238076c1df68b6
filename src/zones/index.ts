export { enforceRights } from "./gate";
export { countCells } from "./measure";
export { type Protection, protectZones } from "./protect";
export { type Rights, RightsError, shapeWithin } from "./rights";
export { type Territory, type Zone, ZoneMap } from "./zone-map";
