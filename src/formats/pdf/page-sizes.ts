/** Width and height in points. */
const SIZES: Record<string, [number, number]> = {
  a3: [841.89, 1190.55],
  a4: [595.28, 841.89],
  a5: [419.53, 595.28],
  b5: [498.9, 708.66],
  letter: [612, 792],
  legal: [612, 1008],
  tabloid: [792, 1224],
};

export const PAGE_SIZE_HINT =
  'A3, A4, A5, B5, Letter, Legal or Tabloid, with "landscape" or "portrait" after it if wanted';

/** Reads `A4` or `Letter landscape`. `isWide` decides where the name does not. */
export function readPageSize(name: string, isWide: boolean = false): [number, number] | undefined {
  const [, paper = '', orientation] = /^(\w+)(?: (landscape|portrait))?$/.exec(name.toLowerCase()) ?? [];
  const size = Object.hasOwn(SIZES, paper) ? SIZES[paper] : undefined;
  return size && (orientation ? orientation === 'landscape' : isWide) ? [size[1], size[0]] : size;
}
