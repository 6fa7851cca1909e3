import { instance } from "@viz-js/viz";
import { graphvizOptions } from "../../../shared/host";

const graphviz = instance();

// A failure reaches the page as the worker's error event.
addEventListener("message", ({ data: dot }: MessageEvent<string>) => {
  graphviz.then((viz) => postMessage(viz.renderString(dot, graphvizOptions))).catch(reportError);
});
