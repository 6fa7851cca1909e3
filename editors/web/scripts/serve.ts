// Serves build/site on loopback: serve.js PORT

import { host } from "./host";

try {
  const { url } = await host(Number(process.argv[2]));
  console.log(`The playground is at ${url} until you press Ctrl-C.`);
} catch (error) {
  console.error(`Cannot serve the playground: ${String(error)}. Choose another port with PORT=8001.`);
  process.exitCode = 1;
}
