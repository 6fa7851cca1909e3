export { GraphView } from "./graph/view";
export { type GraphHost, type Host, type RunHost, graphvizOptions } from "./host";
export type * from "./protocol";
export { RunView } from "./run/view";
