import { readExactJson, type JsonValue } from './exact-json.ts';
import type { Format, Resource } from './format.ts';
import { writeJson } from './json.ts';
import { byteStream, isStreamedList, readyBatches } from './table-rows.ts';
import { NO_SCHEMA, type ValueSchema } from './value-schema.ts';
import { openList, toElement } from './xml-elements.ts';
import { readXmlKeyword, type XmlKeyword } from './xml-layout.ts';
import { writeElements, writeXml, type XmlElement } from './xml-writer.ts';

/** The resource has already settled the root's name, from the app's options or else from this keyword. */
function readRootKeyword(root: string, schema: ValueSchema): XmlKeyword {
  const keyword = readXmlKeyword(schema);
  return keyword?.name === root ? keyword : { ...keyword, name: undefined };
}

/** Any model as XML. Going by way of JSON keeps the two formats' names and values the same. */
export function modelToXml({ root, model, envelope = model, schema = NO_SCHEMA }: Resource): XmlElement {
  const value = JSON.parse(writeJson(envelope)) as JsonValue;
  return toElement(root, value, schema, undefined, readRootKeyword(root, schema));
}

async function* writeList({ root, rows, schema = NO_SCHEMA }: Resource): AsyncGenerator<string> {
  const { element, toMember } = openList(root, schema, readRootKeyword(root, schema));
  let opening = writeXml(element).replace(/\/>\n$/, '>');
  let index = 0;
  for await (const batch of readyBatches(rows?.() ?? [])) {
    yield opening + writeElements(batch.map((row) => toMember(readExactJson(row), index++)));
    opening = '';
  }
  yield index === 0 ? writeXml(element) : `</${element.name}>\n`;
}

export const xml: Format = {
  extension: 'xml',
  mediaType: 'application/xml',
  aliases: ['text/xml'],
  accepts: () => true,
  streams: () => true,
  render: (resource) =>
    isStreamedList(resource) ? byteStream(writeList(resource)) : writeXml(modelToXml(resource)),
};
