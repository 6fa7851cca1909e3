// Compresses the server: compress.js FROM TO
// Many static hosts would send it as it is, and the rest with gzip, which is a quarter larger than Brotli here.

import * as fs from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";

const [from, to] = process.argv.slice(2);
if (!from || !to) {
  throw new Error("give the file to read and the file to write");
}
// The two higher qualities take minutes.
const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
fs.writeFileSync(to, brotliCompressSync(fs.readFileSync(from), { params }));
