import type { Canvas } from './canvas.ts';

/** A slice of the document that a page break cannot cut, such as a line. Lengths are in points. */
export interface Strip {
  height: number;
  /** Absent for empty space, which is dropped at the top of a page. */
  draw?: (canvas: Canvas, x: number, y: number) => void;
  keepsWithNext?: boolean;
  /** What comes before it when it opens a page: the header of its table. */
  header?: Strip[];
}

export function heightOf(strips: Strip[]): number {
  return strips.reduce((sum, strip) => sum + strip.height, 0);
}

export function drawAll(strips: Strip[], canvas: Canvas, x: number, top: number): void {
  let y = top;
  for (const strip of strips) {
    strip.draw?.(canvas, x, y);
    y += strip.height;
  }
}

/** The strip moved to the right, over whatever `behind` draws at its old place. */
export function inset(strip: Strip, distance: number, behind?: Strip['draw']): Strip {
  const draw: Strip['draw'] = (canvas, x, y) => {
    behind?.(canvas, x, y);
    strip.draw?.(canvas, x + distance, y);
  };
  return {
    ...strip,
    draw: (strip.draw ?? behind) && draw,
    header: strip.header?.map((part) => inset(part, distance)),
  };
}
