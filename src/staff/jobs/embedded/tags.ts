/** The texts in a block of metadata, each under the name of its tag. A tag may come several times. */
export type EmbeddedTags = [name: string, text: string][];

/** The name for a latitude, whichever block has it. Only its presence counts. */
export const LATITUDE = 'latitude';
