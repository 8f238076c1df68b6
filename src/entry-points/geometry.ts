// `bedrock-strata/geometry`: cells, faces, boxes, turns, rays, regions and shapes. Nothing here touches the world.
export * from "../geometry/index";
export * from "../region/index";
