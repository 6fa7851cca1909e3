import * as vscode from "vscode";
import { debugType } from "../debug";
import type { Place } from "../../../shared/graph/places";

interface Frame {
  source?: { path?: string };
  line: number;
  column: number;
}

/** The few fields of a debug adapter's messages that matter here. */
interface Message {
  seq: number;
  request_seq?: number;
  command?: string;
  arguments?: { startFrame?: number };
  body?: { stackFrames?: Frame[] };
}

/**
 * Calls onMove with the debugger's place at each stop, and with none when it ends. It reads the answer to VS Code's
 * own request for the top frame, since the answer to a request of ours would have its path rewritten in a remote window.
 */
export function watchStops(onMove: (place?: Place) => void): vscode.Disposable {
  return vscode.debug.registerDebugAdapterTrackerFactory(debugType, {
    createDebugAdapterTracker() {
      let awaited = -1;
      return {
        onWillReceiveMessage(request: Message) {
          if (request.command === "stackTrace" && !request.arguments?.startFrame) {
            awaited = request.seq;
          }
        },
        onDidSendMessage(response: Message) {
          if (response.request_seq === awaited) {
            onMove(placeOf(response.body?.stackFrames?.[0]));
          }
        },
        onWillStopSession: () => onMove(),
      };
    },
  });
}

function placeOf(frame?: Frame): Place | undefined {
  const path = frame?.source?.path;
  if (!frame || path === undefined) {
    return undefined;
  }
  const uri = path.startsWith("untitled:") ? vscode.Uri.parse(path) : vscode.Uri.file(path);
  return { uri: uri.toString(), line: frame.line, column: frame.column };
}
