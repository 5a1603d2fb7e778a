import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileTypeFromBuffer } from 'file-type';
import sharp from 'sharp';
import { render } from './render.ts';

const draw = (extension: string, values: number[]): Promise<Buffer> => {
  const bars = values.map((value, index) => ({ label: `<Month> ${index}`, value }));
  return render(extension, { chart: () => ({ title: 'Maps & charts', valueLabel: 'Pages', bars }) });
};

/** From left to right, in pixels. Only the bars are blue. */
async function barHeights(image: Buffer): Promise<number[]> {
  const { data, info } = await sharp(image).raw().toBuffer({ resolveWithObject: true });
  const heights = Array.from({ length: info.width }, () => 0);
  for (let pixel = 0; pixel < info.width * info.height; pixel++) {
    if (data[pixel * 3 + 2]! - data[pixel * 3]! > 50) heights[pixel % info.width]!++;
  }
  return heights.filter((height, x) => height > 0 && heights[x - 4]! > 0 && heights[x - 5] === 0);
}

for (const [extension, mediaType] of Object.entries({ png: 'image/png', jpg: 'image/jpeg' })) {
  test(`${extension} shows bars in proportion, in the same bytes every time`, async () => {
    const image = await draw(extension, [10, 40, -20]);
    assert.equal((await fileTypeFromBuffer(image))?.mime, mediaType);
    const heights = await barHeights(image);
    assert.deepEqual(
      heights.map((height) => Math.round((height / heights[1]!) * 40)),
      [10, 40, 20],
    );
    assert.deepEqual(await draw(extension, [10, 40, -20]), image);
  });
}

test('a chart with nothing to show is still an image', async () => {
  for (const values of [[], [0, 0], [Number.NaN, Infinity]])
    assert.deepEqual(await barHeights(await draw('png', values)), []);
});
