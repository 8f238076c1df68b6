/** The dyes, in the order of Java's numbers and of Bedrock's beds. Bedrock's banners count from the other end. */
export const DYES: readonly string[] = [
  ...["white", "orange", "magenta", "light_blue", "yellow", "lime", "pink", "gray"],
  ...["light_gray", "cyan", "purple", "blue", "brown", "green", "red", "black"],
];

const COLOURS = [
  ...[0xf0f0f0, 0xf9801d, 0xc74ebd, 0x3ab3da, 0xfed83d, 0x80c71f, 0xf38baa, 0x474f52],
  ...[0x9d9d97, 0x169c9c, 0x8932b8, 0x3c44aa, 0x835432, 0x5e7c16, 0xb02e26, 0x000000],
];

/** The number of the dye that a name such as `light_blue_wall_banner` starts with, or -1. */
export function dyeIn(name: string): number {
  return DYES.findIndex((dye) => name.startsWith(`${dye}_`));
}

/** The colour of a sign's text in Bedrock, with its alpha. It is black for anything but a dye. */
export function textColour(dye: string | undefined): number {
  return (COLOURS[DYES.indexOf(dye ?? "")] ?? 0) | 0xff000000;
}
