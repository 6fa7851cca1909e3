import * as vscode from "vscode";
import { debugType } from "../debug";
import type { Place } from "./places";

interface Message {
  type: string;
  event?: string;
  body?: { threadId?: number };
}

interface StackTrace {
  stackFrames: { source?: { path?: string }; line: number; column: number }[];
}

/** Tells where our debugger is each time it stops, and that it is nowhere when it ends. */
export function watchStops(onMove: (place?: Place) => void): vscode.Disposable {
  return vscode.debug.registerDebugAdapterTrackerFactory(debugType, {
    createDebugAdapterTracker(session) {
      let moves = 0;
      const move = async (threadId?: number) => {
        const mine = ++moves;
        const place = threadId === undefined ? undefined : await topFrame(session, threadId).catch(() => undefined);
        if (mine === moves) {
          onMove(place);
        }
      };
      return {
        onDidSendMessage({ type, event, body }: Message) {
          if (type === "event" && event === "stopped") {
            void move(body?.threadId);
          }
        },
        onWillStopSession: () => void move(),
      };
    },
  });
}

async function topFrame(session: vscode.DebugSession, threadId: number): Promise<Place | undefined> {
  const [frame] = ((await session.customRequest("stackTrace", { threadId, levels: 1 })) as StackTrace).stackFrames;
  const path = frame?.source?.path;
  if (!frame || path === undefined) {
    return undefined;
  }
  const uri = path.startsWith("untitled:") ? vscode.Uri.parse(path) : vscode.Uri.file(path);
  return { uri: uri.toString(), line: frame.line, column: frame.column };
}
