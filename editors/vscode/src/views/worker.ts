import { parentPort } from "node:worker_threads";
import { instance } from "@viz-js/viz";
import { graphvizOptions } from "../../../shared/host";

const graphviz = instance();

// A failure is left uncaught, which ends the thread and reaches its owner.
parentPort?.on("message", (dot: string) => {
  void graphviz.then((viz) => parentPort?.postMessage(viz.renderString(dot, graphvizOptions)));
});
