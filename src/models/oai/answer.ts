import { element, textElement, writeXml, type XmlContent } from '../../formats/xml-writer.ts';
import { OaiError, readArguments, type OaiArguments } from './arguments.ts';
import { toDatestamp } from './records.ts';
import { Repository } from './repository.ts';

const ROOT_ATTRIBUTES = {
  xmlns: 'http://www.openarchives.org/OAI/2.0/',
  'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  'xsi:schemaLocation':
    'http://www.openarchives.org/OAI/2.0/ http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd',
};

export async function answer(
  repository: Repository,
  parameters: URLSearchParams,
  ownUrl: string,
): Promise<string> {
  const responseDate = toDatestamp(Date.now());
  let request: OaiArguments | undefined;
  let content: XmlContent;
  try {
    request = readArguments(parameters);
    content = element(request.verb, {}, await repository[request.verb](request));
  } catch (error) {
    if (!(error instanceof OaiError)) throw error;
    if (error.code === 'badArgument') request = undefined;
    content = textElement('error', error.message, { code: error.code });
  }
  const echo = textElement('request', ownUrl, request);
  return writeXml(
    element('OAI-PMH', ROOT_ATTRIBUTES, [textElement('responseDate', responseDate), echo, content]),
  );
}
