/** How the built-in skin looks, and what it links to. */
export interface Appearance {
  /** A site address or a URL. */
  logo?: string;
  colors?: Colors;
  menu?: MenuItem[];
  /** Plain text. */
  footer?: string;
}

/** Each is like `#8a3416`. */
export interface Colors {
  /** Of links and buttons. */
  accent?: string;
  /** Behind the site's name and menu. */
  header?: string;
}

export interface MenuItem {
  title: string;
  url: string;
}

const PAPER = '#fdfbf7';
/** What WCAG asks of text. */
const LEAST_CONTRAST = 4.5;

function measureLuminance(color: string): number {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5]
    .map((start) => Number.parseInt(color.slice(start, start + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function isReadable(text: string, background: string): boolean {
  const [a, b] = [measureLuminance(text) + 0.05, measureLuminance(background) + 0.05];
  return Math.max(a / b, b / a) >= LEAST_CONTRAST;
}

/** The nearest shade that can be read on the built-in skin's pages. */
function darken(color: string): string {
  if (isReadable(color, '#f3efe6') && isReadable(color, PAPER)) return color;
  const channels = [1, 3, 5].map((start) =>
    Math.floor(Number.parseInt(color.slice(start, start + 2), 16) * 0.95),
  );
  return darken(`#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`);
}

/** Whatever colours are chosen, text stays readable. */
export function writeColorStyles({ accent, header }: Colors = {}): string {
  const rules: string[] = [];
  if (accent) {
    const light = `color-mix(in srgb, ${darken(accent)} 35%, #fff)`;
    rules.push(`:root{--v-accent:${darken(accent)}}`);
    rules.push(
      `@media screen and (prefers-color-scheme:dark){:root:not(.v-own-styles){--v-accent:${light}}}`,
    );
  }
  if (header) {
    const ink = isReadable('#ffffff', header) ? '#fff' : '#000';
    rules.push(`.v-masthead{background:${header}}`);
    rules.push(
      `.v-masthead .v-bar>.v-name,.v-masthead .v-bar nav a[href]{color:${ink};outline-color:${ink}}`,
    );
  }
  return rules.join('');
}
