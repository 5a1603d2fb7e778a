// Lets a reader zoom into an item's picture. Without script, or until the tiles are made, its preview shows.

import type OpenSeadragon from 'openseadragon';

interface ZoomFacts {
  width: number;
  height: number;
  tileSize: number;
  overlap: number;
}

const STEP = 1.6;

async function start(frame: HTMLElement): Promise<void> {
  const { address = '', version = '', page = '1' } = frame.dataset;
  const reply = await fetch(`${address}/zoom.json?page=${page}&${version}`).catch(() => undefined);
  if (!reply?.ok) return;
  const { width, height, tileSize, overlap } = (await reply.json()) as ZoomFacts;
  const preview = frame.querySelector('img');
  const viewer = (window as unknown as { OpenSeadragon: typeof OpenSeadragon }).OpenSeadragon({
    element: frame,
    drawer: 'canvas',
    showNavigationControl: false,
    // The page must still scroll.
    gestureSettingsMouse: { scrollToZoom: false },
    tileSources: {
      width,
      height,
      tileSize,
      tileOverlap: overlap,
      getTileUrl: (level: number, column: number, row: number) =>
        `${address}/tile?page=${page}&level=${level}&column=${column}&row=${row}&${version}`,
    },
  });
  Object.assign(viewer.canvas, { role: 'img', ariaLabel: preview?.alt });
  preview?.remove();
  const commands: Record<string, () => unknown> = {
    in: () => viewer.viewport.zoomBy(STEP).applyConstraints(),
    out: () => viewer.viewport.zoomBy(1 / STEP).applyConstraints(),
    whole: () => viewer.viewport.goHome(),
    screen: () => (document.fullscreenElement ? document.exitFullscreen() : frame.requestFullscreen()),
  };
  for (const button of frame.querySelectorAll<HTMLElement>('[data-zoom]'))
    button.addEventListener('click', () => commands[button.dataset.zoom ?? '']?.());
  frame.querySelector('.v-zoom')?.removeAttribute('hidden');
}

for (const frame of document.querySelectorAll<HTMLElement>('.v-viewer[data-address]')) void start(frame);
