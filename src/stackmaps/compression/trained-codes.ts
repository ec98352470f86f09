// Written by scripts/train-map-codes.mjs. huffman.ts explains the spelling.

import { MapCodes } from './map-codes.js';

export const bytecodeCodes = new MapCodes({});

export const wasmCodes = new MapCodes({});
