import { parentPort } from "node:worker_threads";
import { instance } from "@viz-js/viz";

const graphviz = instance();
const options = { format: "svg_inline", graphAttributes: { nodesep: 0.4 }, edgeAttributes: { arrowsize: 0.7 } };

// A failure is left uncaught, which ends the thread and reaches its owner.
parentPort?.on("message", (dot: string) => {
  void graphviz.then((viz) => parentPort?.postMessage(viz.renderString(dot, options)));
});
