import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { MultipartFile, MultipartValue } from '@fastify/multipart';
import { Problem, type ActionContext } from '../../../negotiation/index.ts';
import { joinNames } from '../../../site/files/names.ts';
import {
  DEFAULT_TARGET,
  LONGEST_QUEUE,
  tooLarge,
  typeOfName,
  type Target,
} from '../../../staff/uploads/targets.ts';
import { readUploadToken, type Grant } from '../../../staff/uploads/tokens.ts';
import type { UploadDestination, Replaced, Upload, Uploads } from '../../../staff/uploads/uploads.ts';
import { uploadName } from '../../../staff/writing/names.ts';
import type { Staged, Staging } from '../../../staff/writing/staging.ts';
import type { Site } from '../../../site/site.ts';
import { CHALLENGE, type Staff } from '../../../staff/accounts/staff.ts';
import { phrase } from '../../../staff/phrase.ts';
import type { Wording } from '../../../formats/wording.ts';

/** What became of one file, under the name that it was sent with. */
export type Outcome = { name: string; upload: Upload } | { name: string; error: unknown };
type Arrival = { name: string; staged: Staged } | { name: string; error: unknown };

interface ReceiverParts {
  site: Site;
  uploads: Uploads;
  staging: Staging;
}

export const FILE_FIELDS: string[] = ['file', 'Filedata'];
// Each file's own limit is counted below, since it is known only from the token.
const LIMITS = {
  fileSize: Infinity,
  fieldSize: 4096,
  fields: 100,
  files: LONGEST_QUEUE * 2,
  parts: LONGEST_QUEUE * 2 + 100,
};

/** A refusal leaves the stream whole, so that the files after it can still be read. */
async function* upTo(limit: number, file: Readable): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const bytes of file.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += bytes.length;
    if (size > limit) throw tooLarge(limit);
    yield bytes;
  }
}

async function countBytes(file: Readable): Promise<number> {
  let size = 0;
  for await (const bytes of file as AsyncIterable<Buffer>) size += bytes.length;
  return size;
}

function noToken(wording: Wording): Problem {
  return new Problem(401, wording, { headers: CHALLENGE });
}

/** One upload request. Nothing is stored until all of it has come, so one that is cut leaves nothing. */
export class UploadReceiver {
  grant: Grant | undefined;
  readonly #services: ReceiverParts;
  readonly #context: ActionContext;
  readonly #staff: Staff;
  readonly #arrivals: Arrival[] = [];
  #destination: UploadDestination | undefined;
  /** What is wrong with the request as a whole. */
  #refusal: Problem | undefined;
  #mayOverwrite: boolean;
  /** The upload whose place the request's one file is to take. */
  #replaced: Replaced | undefined;

  constructor(services: ReceiverParts, context: ActionContext, staff: Staff) {
    this.#services = services;
    this.#context = context;
    this.#staff = staff;
    this.#mayOverwrite = context.query.overwrite === 'true';
  }

  async receive(): Promise<Outcome[]> {
    const { request, query } = this.#context;
    if (!request.isMultipart()) throw new Problem(415, 'Send the files as multipart/form-data.');
    const isBearer = this.#staff.csrfToken === undefined;
    if (isBearer && query.target !== undefined)
      await this.#aim({ target: query.target, folder: query.folder ?? '' });
    // Until a late token comes, nothing shows that the request is not another site's.
    else if (/^(?:cross|same)-site$/.test(String(request.headers['sec-fetch-site'])) && !isBearer)
      throw new Problem(403, 'Another site may not send files.');
    await this.#services.staging.requireFolder();
    try {
      await this.#readParts();
      if (!this.#destination)
        this.#refusal ??= noToken('There is no upload token. With a bearer token, add ?target= instead.');
      if (this.#arrivals.length === 0)
        throw this.#refusal ?? new Problem(400, phrase('problems.upload.none'));
      if (this.#replaced && this.#arrivals.length > 1)
        throw new Problem(400, phrase('problems.upload.oneReplacement'));
      const outcomes: Outcome[] = [];
      for (const [place, arrival] of this.#arrivals.entries())
        outcomes.push(await this.#store(arrival, place));
      return outcomes;
    } finally {
      for (const arrival of this.#arrivals)
        if ('staged' in arrival) await this.#services.staging.discard(arrival.staged.file);
    }
  }

  /** `isProven` says that the request is surely not another site's, and so needs no upload token. */
  async receiveReplacement(replaced: Replaced, { isProven }: { isProven: boolean }): Promise<Upload> {
    this.#replaced = replaced;
    if (isProven) await this.#aim({ target: replaced.upload.target, folder: '' });
    const [outcome] = await this.receive();
    if (outcome && 'upload' in outcome) return outcome.upload;
    throw outcome?.error;
  }

  async #aim(grant: Grant): Promise<void> {
    const { uploads } = this.#services;
    const { account } = this.#staff;
    this.#destination = this.#replaced
      ? uploads.destinationOf(this.#replaced.upload, account)
      : await uploads.destination(grant, account);
    this.grant = grant;
  }

  async #readParts(): Promise<void> {
    try {
      for await (const part of this.#context.request.parts({ limits: LIMITS })) {
        await (part.type === 'file' ? this.#readFile(part) : this.#readField(part));
      }
    } catch (cause) {
      // The parser has stopped, so the rest of the body would stay unread on the connection.
      void this.#context.reply.header('connection', 'close');
      if ((cause as { statusCode?: number }).statusCode === 413)
        throw new Problem(413, 'The request has too many parts.', { cause });
      throw new Problem(400, `The request is not whole multipart data: ${(cause as Error).message}.`, {
        cause,
      });
    }
  }

  async #readField({ fieldname, value, valueTruncated }: MultipartValue): Promise<void> {
    if (FILE_FIELDS.includes(fieldname)) {
      if (value === '') return;
      this.#arrivals.push({ name: '', error: new Problem(400, `The part "${fieldname}" has no file name.`) });
    } else if (valueTruncated) {
      this.#refusal ??= new Problem(
        413,
        `The field "${fieldname}" is longer than ${LIMITS.fieldSize} bytes.`,
      );
    } else if (fieldname === 'overwrite') {
      this.#mayOverwrite ||= value === 'true';
    } else if (fieldname === 'token' && !this.#destination) {
      const grant = readUploadToken(String(value), this.#staff.uploadKey);
      if (!grant) this.#refusal ??= noToken(phrase('problems.upload.oldToken'));
      else
        await this.#aim(grant).catch(
          (error: unknown) =>
            (this.#refusal ??=
              error instanceof Problem
                ? error
                : new Problem(500, 'The target’s folder cannot be read.', { cause: error })),
        );
    }
  }

  async #readFile(part: MultipartFile): Promise<void> {
    const { fieldname, file } = part;
    // Whatever its type says, a binary part need not have one.
    const filename = part.filename || '';
    const { staging, uploads, site } = this.#services;
    // A form sends each file input that was left empty as a part with no name and no bytes.
    if (filename === '' && (await countBytes(file)) === 0) return;
    try {
      if (!FILE_FIELDS.includes(fieldname))
        throw new Problem(400, `Send files under "file", not "${fieldname}".`);
      if (filename === '') throw new Problem(400, `The part "${fieldname}" has no file name.`);
      if (this.#refusal) throw this.#refusal;
      const { target, path } = this.#destination ?? {};
      if (target) this.#screen(filename, target, this.#arrivals.length);
      const possible = target ? [target] : uploads.targetsFor(this.#staff.account);
      const limit = Math.max(0, ...possible.map(({ maxFileSize }) => maxFileSize));
      const near =
        path ?? joinNames(site.options.webcontent, uploads.targets.get(DEFAULT_TARGET)?.folder ?? '');
      this.#arrivals.push({ name: filename, staged: await staging.stage(near, upTo(limit, file)) });
    } catch (error) {
      this.#arrivals.push({ name: filename, error });
      await finished(file.resume());
    }
  }

  /** What can be refused by its name never touches the disk. */
  #screen(name: string, target: Target, place: number): void {
    if (place >= target.queueLimit)
      throw new Problem(413, phrase('problems.upload.many', { limit: target.queueLimit }));
    typeOfName(uploadName(name), target, this.#staff.account.role);
  }

  async #store(arrival: Arrival, place: number): Promise<Outcome> {
    const { name } = arrival;
    const into = this.#destination;
    if (this.#refusal || !into) return { name, error: this.#refusal };
    if ('error' in arrival) return arrival;
    try {
      this.#screen(name, into.target, place);
      const { uploads } = this.#services;
      const { account } = this.#staff;
      const upload = this.#replaced
        ? await uploads.replace(this.#replaced, uploadName(name), arrival.staged, account)
        : await uploads.store(uploadName(name), arrival.staged, into, account, this.#mayOverwrite);
      return { name, upload };
    } catch (error) {
      return { name, error };
    }
  }
}
