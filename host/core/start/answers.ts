// Answers what a model asks about its files, its environment and its settings, in the forms that `QUESTION` in contract/imports.ts gives.
import { FAILURE, QUESTION } from '../../../contract/imports.js';
import type { Environment } from '../api/environment.js';
import type { FileStatus, Files } from '../platform/files.js';
import { bytesOfSetting, type GivenSettings } from '../read/settings.js';

type Answer = Uint8Array | number;

export function answerTo(
  { question, path, file }: { question: number; path: string; file: number },
  files: Files,
  environment: Environment,
  settings: GivenSettings,
): Answer {
  switch (question) {
    case QUESTION.status:
    case QUESTION.linkStatus:
      return unlessFailed(files.status(path, question === QUESTION.status), encodeStatus);
    case QUESTION.openStatus:
      return unlessFailed(files.openStatus(file), encodeStatus);
    case QUESTION.realPath:
      return unlessFailed(files.realPath(path), (real) => encodeTexts([real]));
    case QUESTION.names:
      // Sorted, so that a run repeats on any disk.
      return unlessFailed(files.names(path), (names) => encodeTexts([...names].sort()));
    case QUESTION.environment:
      return encodeTexts(Object.entries(environment).map(([name, value]) => `${name}=${value}`));
    case QUESTION.anySetting:
      return settings.size;
    case QUESTION.setting: {
      const given = settings.get(path);
      return given ? bytesOfSetting(given.place.setting!.type, given.value) : FAILURE.ENOENT;
    }
    default:
      return FAILURE.EINVAL;
  }
}

function unlessFailed<Value extends object | string>(result: Value | number, encode: (value: Value) => Answer): Answer {
  return typeof result === 'number' ? result : encode(result);
}

function encodeStatus({ mode, size, changed, identity }: FileStatus): Uint8Array {
  const nanoseconds = BigInt(Math.round(changed * 1000)) * 1000n;
  return new Uint8Array(BigInt64Array.of(BigInt(mode), BigInt(size), nanoseconds, BigInt(identity)).buffer);
}

function encodeTexts(texts: string[]): Uint8Array {
  return new TextEncoder().encode(texts.map((text) => `${text}\0`).join(''));
}
