import { STATIC_DATA_START } from '../../../contract/layout.js';
import { MAXIMUM_PAGES, initialPages } from '../../../contract/sections.js';
import { placeImage } from './image.js';
import type { Image } from './image.js';
import { LoadError } from '../api/errors.js';
import { Memory } from '../design/memory.js';
import type { ModelFile } from '../read/model-file.js';

/** It holds the static data, or else a checkpoint's image. */
export function createMemory({ staticData, staticSize }: ModelFile, image: Image | undefined): Memory {
  try {
    const initial = initialPages(staticSize);
    const memory = new Memory(new WebAssembly.Memory({ initial, maximum: MAXIMUM_PAGES, shared: true }));
    if (image) placeImage(memory, image);
    else memory.bytes(STATIC_DATA_START, staticData.length).set(staticData);
    return memory;
  } catch (error) {
    throw new LoadError(`the model's memory can't be reserved: ${(error as Error).message}`);
  }
}
