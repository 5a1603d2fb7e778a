import type { Fonts } from '../fonts.ts';
import type { Style } from '../prose/blocks.ts';
import type { Chart } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';

export interface ChartBox {
  x: number;
  y: number;
  width: number;
  height: number;
  color: string;
}

/** `x` is where it starts, and `y` its baseline. */
export interface Label {
  text: string;
  x: number;
  y: number;
  size: number;
  style: Style;
  color: string;
}

export const CHART_WIDTH = 600;
export const CHART_HEIGHT = 320;

const MARGIN = 16;
const TOP = 66;
const BOTTOM = CHART_HEIGHT - 34;
const SIZE = 10;
const WIDEST_LABEL = 110;
const WIDEST_BAR = 56;
const COLORS = { bar: '#2f5d8a', ink: '#1c1c1c', quiet: '#555555', grid: '#dddddd' };

const writeNumber = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 9 });

/** Round values that cover the data and zero. Counts get no fractions. */
function ticksFor(values: number[]): number[] {
  const low = values.reduce((least, value) => Math.min(least, value), 0);
  const high = values.reduce((most, value) => Math.max(most, value), 0) || (low === 0 ? 1 : 0);
  const rough = Math.max(high / 5 - low / 5, values.every(Number.isInteger) ? 1 : 1e-9);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** A bar chart as boxes and labels, which an image and a PDF both draw. */
export function chartMarks(chart: Chart, fonts: Fonts): { boxes: ChartBox[]; labels: Label[] } {
  const boxes: ChartBox[] = [];
  const labels: Label[] = [];
  const widthOf = (text: string): number => fonts.measure(text, {}) * SIZE;
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const note = (text: string, x: number, y: number, color: string = COLORS.quiet): void => {
    labels.push({ text, x, y, size: SIZE, style: {}, color });
  };
  const room = CHART_WIDTH - 2 * MARGIN;
  const title = fonts.fit(cellLine(chart.title), { isBold: true }, room / 15);
  labels.push({ text: title, x: MARGIN, y: 28, size: 15, style: { isBold: true }, color: COLORS.ink });
  note(fonts.fit(cellLine(chart.valueLabel), {}, room / SIZE), MARGIN, 46);

  const values = chart.bars.map(({ value }) => (Number.isFinite(value) ? value : 0));
  const ticks = ticksFor(values);
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)];
  const heightOf = (value: number): number => BOTTOM - ((value - low) / (high - low)) * (BOTTOM - TOP);
  const left = MARGIN + Math.min(widest(ticks.map(writeNumber)), WIDEST_LABEL) + 8;
  const width = CHART_WIDTH - MARGIN - left;
  for (const tick of ticks) {
    const y = heightOf(tick);
    boxes.push({ x: left, y: y - 0.25, width, height: 0.5, color: tick === 0 ? COLORS.quiet : COLORS.grid });
    note(writeNumber(tick), left - 8 - widthOf(writeNumber(tick)), y + 3.5);
  }

  const slot = width / Math.max(values.length, 1);
  const names = chart.bars.map(({ label }) => fonts.fit(cellLine(label), {}, WIDEST_LABEL / SIZE));
  const everyNth = Math.ceil((widest(names) + 10) / slot);
  const showsValues = widest(values.map(writeNumber)) + 2 <= slot;
  values.forEach((value, index) => {
    const middle = left + slot * (index + 0.5);
    const centred = (text: string): number => Math.max(middle - widthOf(text) / 2, 2);
    const [top, bottom] = [heightOf(Math.max(value, 0)), heightOf(Math.min(value, 0))];
    const barWidth = Math.min(slot * 0.72, WIDEST_BAR);
    const x = middle - barWidth / 2;
    boxes.push({ x, y: top, width: barWidth, height: bottom - top, color: COLORS.bar });
    if (showsValues) note(writeNumber(value), centred(writeNumber(value)), top - 4, COLORS.ink);
    const name = names[index] ?? '';
    if (index % everyNth === 0 && centred(name) + widthOf(name) <= CHART_WIDTH)
      note(name, centred(name), BOTTOM + 17);
  });
  return { boxes, labels };
}
