import { Fonts } from '../fonts.ts';
import type { Chart } from '../shapes.ts';
import { element, writeXml, type XmlElement } from '../xml-writer.ts';
import { CHART_HEIGHT, CHART_WIDTH, chartMarks, type Label } from './marks.ts';

export interface ChartJob {
  chart: Chart;
  fonts: string[] | undefined;
}

const PIXELS_PER_UNIT = 2;

/** Text as outlines, so that the picture does not depend on the machine's fonts. */
function outlines({ text, x, y, size, style, color }: Label, fonts: Fonts): XmlElement[] {
  let pen = x;
  return fonts.runs(text, style).flatMap((run) => {
    const scale = size / run.font.unitsPerEm;
    const { glyphs, positions } = run.font.layout(run.text);
    return positions.map(({ xAdvance, xOffset, yOffset }, index) => {
      const transform = `translate(${pen + xOffset * scale} ${y - yOffset * scale}) scale(${scale} ${-scale})`;
      pen += xAdvance * scale;
      return element('path', { d: glyphs[index]?.path.toSVG(), fill: color, transform });
    });
  });
}

export function drawChart(job: ChartJob, warn: (message: string) => void): string {
  const fonts = new Fonts(job.fonts, warn);
  const { boxes, labels } = chartMarks(job.chart, fonts);
  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${CHART_WIDTH} ${CHART_HEIGHT}`,
    width: CHART_WIDTH * PIXELS_PER_UNIT,
    height: CHART_HEIGHT * PIXELS_PER_UNIT,
  };
  const svg = element('svg', frame, [
    ...boxes.map(({ color, ...box }) => element('rect', { ...box, fill: color })),
    ...labels.flatMap((label) => outlines(label, fonts)),
  ]);
  fonts.warnOfMissing(`the chart "${job.chart.title}"`);
  return writeXml(svg);
}
