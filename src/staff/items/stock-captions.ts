import type { EmbeddedMetadata } from '../jobs/embedded.ts';

const MAKERS =
  'olympus|sony|minolta|konica(?: minolta)?|samsung|sanyo|kodak|fujifilm|nikon|canon|casio|pentax|ricoh|' +
  'panasonic|leica|epson|hp|benq|polaroid|vivitar|toshiba|kyocera|lg|traveler|medion|praktica|rollei';
const MODEL = String.raw`[a-z]{0,5}-?\d[\w-]*`;
const PROGRAM_NOTES = [
  String.raw`created (?:with|by) (?:the )?gimp|processed with (?:vsco|moldiv)|lead technologies`,
  String.raw`intel\(r\) jpeg|file written by adobe|autosave-file|created by accusoft|scanned (?:by|with) camscanner`,
].join('|');
const PLACEHOLDERS = [
  String.raw`default|untitled(?:-\d+)?|picture|image|photo|scan|scanned image|exif_jpeg_\w+`,
  String.raw`my beautiful picture|camera|dcf \d\.\d|dav|sdr|cof|mde|hdr|ptr|rbt|oznor|smart|screenshot`,
].join('|');

const STOCK_CAPTIONS = [
  /^(?:[\w-]+ ){0,2}digital (?:still )?camera$/,
  new RegExp(`^(?:${MAKERS})(?: (?:dsc|csc|camera(?: pictures)?|digital|${MODEL}))+$`),
  /^<.*(?:samsung|digimax|kenox|vluu).*>$/,
  // A camera's or a scanner's name for the file, or its path on the card.
  /^(?:dsc[nf]?|_dsc|img|_mg|imgp|pict|dji|gopr|pxl|sam|cimg|p|scan|image)[ _-]?\d{3,}[\d_-]*(?:\.\w{3,4})?$/,
  /^dcim[\\/\d]/,
  new RegExp(`^(?:${PROGRAM_NOTES})`),
  new RegExp(`^(?:${PLACEHOLDERS})$`),
  // ImageJ and other programs keep their own data in a TIFF's description.
  /^(?:imagej=|<\?xml|\{")/,
  /^[^\p{L}\p{N}]*$/u,
];

function isStockCaption(text: string): boolean {
  const plain = text.toLowerCase().replace(/\s+/g, ' ').trim();
  return STOCK_CAPTIONS.some((caption) => caption.test(plain));
}

/** Leaves out a title or description that a device or a program writes into every picture, as in "SONY DSC". */
export function withoutStockCaptions(fields: EmbeddedMetadata['fields']): EmbeddedMetadata['fields'] {
  const isStock = ([field, text]: [string, string]): boolean =>
    (field === 'title' || field === 'description') && isStockCaption(text);
  return Object.fromEntries(Object.entries(fields).filter((entry) => !isStock(entry)));
}
