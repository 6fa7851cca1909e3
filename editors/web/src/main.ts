// Puts the page together. Nothing waits for the server, so the text can be edited while that loads.

import type { Command } from "vscode-languageserver-protocol";
import type { Target } from "../../shared";
import { Actions } from "./editor/actions";
import { Annotations } from "./editor/annotations";
import { Diagnostics } from "./editor/diagnostics";
import { Editors } from "./editor/editors";
import { Session } from "./project/session";
import { Server } from "./server/server";
import { connectCommands } from "./ui/commands";
import { showDialog } from "./ui/dialogs";
import { byId, element } from "./ui/dom";
import { Files } from "./ui/files";
import { attempt } from "./ui/notice";
import { listProblems } from "./ui/problems";
import { share, showExamples, showProjects } from "./ui/projects";
import { showStatus } from "./ui/status";
import { showTabs } from "./ui/tabs";
import { Runs } from "./views/runs";

const server = new Server();
const editors = new Editors(byId("editors"), server);
const session = new Session(editors, byId("input"));
const actions = new Actions(editors, server);
const annotations = new Annotations(editors, server);
const runs = new Runs(editors, server);

showStatus(server);
showTabs(editors);
listProblems(editors, new Diagnostics(editors, server, actions));
connectCommands(editors, actions, new Files(editors, server), session);

annotations.onExamples.listen(({ editor, examples }) => runs.offer(editor, examples));
annotations.onResultClick.listen((index) => runs.start({ index }));
actions.onCommand.listen((command) => attempt(() => carryOut(command)));
session.onOpen.listen(() => {
  const { title } = session.project;
  byId("title").textContent = title;
  document.title = `${title} · symls playground`;
  // On a touch screen this would bring up the keyboard.
  if (matchMedia("(hover: hover)").matches) {
    editors.active?.view.focus();
  }
});

byId("examples").onclick = () => showExamples(session);
byId("projects").onclick = () => showProjects(session);
byId("share").onclick = () => attempt(() => share(session));

server.start();
await session.start();

/** Shows the answer to a code action's command. All but "why" answer with a text, such as a macro's expansion. */
async function carryOut({ title, command, arguments: given = [] }: Command): Promise<void> {
  const target = given[0] as Target;
  if (command === "symls.why") {
    editors.reveal(target.uri);
    runs.start(target, "why");
  } else {
    showDialog(title, "wide", element("pre", {}, await server.command<string>(command, target)));
  }
}
