// The dialogs about whole projects.

import { type Language, programLanguages, welcome } from "../catalog";
import { toFragment } from "../project/link";
import type { Project } from "../project/project";
import type { Session } from "../project/session";
import { type Saved, savedProjects } from "../project/storage";
import { type Choice, askForName, showDialog, showMenu } from "./dialogs";
import { element } from "./dom";

export function showExamples(session: Session): void {
  const choice = (project: Project): Choice => ({
    label: project.title,
    detail: project.files.length > 1 ? `${project.files.length} files` : "",
    choose: () => session.open(project),
  });
  const groups = programLanguages.map(({ name, examples }) => ({ heading: name, choices: examples.map(choice) }));
  showMenu("Examples", [...groups, { heading: "First visit", choices: [choice(welcome)] }], "menu wide");
}

export function showProjects(session: Session): void {
  session.save();
  const open = (saved: Saved): Choice => ({
    label: saved.project.title,
    detail: new Date(saved.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    choose: () => session.open(saved),
  });
  const create = ({ name, extensions }: Language): Choice => {
    const files = [{ name: `main${extensions[0]}`, text: "" }];
    return { label: name, choose: () => session.open({ title: `New ${name}`, files, active: 0, input: "" }) };
  };
  const manage = [{ label: "Rename…", choose: () => rename(session) }];
  if (session.current) {
    manage.push({ label: "Delete…", choose: () => remove(session) });
  }
  showMenu("Projects", [
    { heading: "New", choices: programLanguages.map(create) },
    { heading: "This project", choices: manage },
    { heading: "Saved in this browser", choices: savedProjects().map(open) },
  ]);
}

function rename(session: Session): void {
  askForName({
    title: "Rename the project",
    value: session.project.title,
    submit: "Rename",
    check: (title) => (title === "" ? "Write a name." : undefined),
    answered: (title) => session.rename(title),
  });
}

function remove(session: Session): void {
  if (confirm(`Delete ${session.project.title} with all its files? This cannot be undone.`)) {
    session.remove();
  }
}

export async function share(session: Session): Promise<void> {
  const link = new URL(await toFragment(session.project), location.href).href;
  const input = element("input", { value: link, readOnly: true, ariaLabel: "Link" });
  const note = element("p", { role: "status" }, "The link holds the files as they are now. Nothing is uploaded.");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(link);
      button.textContent = "Copied";
    } catch {
      note.textContent = "This browser does not let the page copy. The link is selected, so copy it yourself.";
      input.select();
    }
  };
  const button = element("button", { className: "primary", type: "button", onclick: () => void copy() }, "Copy");
  showDialog("Share", "question", element("div", { className: "row" }, input, button), note);
  input.select();
}
