/** The game to simulate: the one that the pack's manifest asks for at least, or the latest release. */
export type GameVersion = "oldest" | "newest";
