import type { Server, Status } from "../server/server";
import { byId } from "./dom";
import { notify } from "./notice";

/** Shows whether the server is loading, ready or stopped. */
export function showStatus(server: Server): void {
  const progress = byId<HTMLProgressElement>("progress");
  const restart = byId("restart");
  const show = (status: Status) => {
    byId("status").textContent = describe(status);
    byId("status").dataset.kind = status.kind;
    progress.hidden = status.kind !== "loading";
    progress.value = status.kind === "loading" ? status.fraction : 0;
    restart.hidden = status.kind !== "stopped";
    if (status.kind === "restarting") {
      notify(`The server stopped (${status.reason}) and has been started again. Your text is safe.`);
    }
  };
  server.onStatus.listen(show);
  restart.onclick = () => {
    show({ kind: "loading", fraction: 0 });
    server.start();
  };
}

function describe(status: Status): string {
  switch (status.kind) {
    case "loading":
      return "Loading symls. You can type already.";
    case "ready":
      return "symls runs in your browser. Nothing is uploaded.";
    case "restarting":
      return "Starting symls again…";
    case "stopped":
      return `symls has stopped: ${status.reason}. You can still edit, share and download.`;
  }
}
