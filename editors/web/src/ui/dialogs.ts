import { element, moveFocusWithArrows } from "./dom";
import { attempt } from "./notice";

export interface Choice {
  label: string;
  /** Shown faintly after the label, such as a key. */
  detail?: string;
  choose: () => unknown;
}

export interface Group {
  heading: string;
  choices: Choice[];
}

/** Shows a modal dialog, which Escape or a click outside it closes. */
export function showDialog(title: string, className: string, ...content: Node[]): HTMLDialogElement {
  const close = element("button", { className: "quiet", ariaLabel: "Close", onclick: () => dialog.close() }, "×");
  const header = element("header", {}, element("h2", {}, title), close);
  const dialog = element("dialog", { className, ariaLabel: title }, element("div", {}, header, ...content));
  dialog.addEventListener("mousedown", ({ target }) => {
    if (target === dialog) {
      dialog.close();
    }
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector<HTMLElement>(".choice, input")?.focus();
  return dialog;
}

/** Shows a menu. The groups that have no choices are left out. */
export function showMenu(title: string, groups: Group[], className = "menu"): void {
  const button = ({ label, detail, choose }: Choice) => {
    const onclick = () => {
      dialog.close();
      attempt(choose);
    };
    const parts = [element("span", {}, label), element("small", {}, detail ?? "")];
    return element("button", { className: "choice", onclick }, ...parts);
  };
  const section = ({ heading, choices }: Group) =>
    element("section", { ariaLabel: heading }, element("h3", {}, heading), ...choices.map(button));
  const sections = groups.filter(({ choices }) => choices.length > 0).map(section);
  const dialog = showDialog(title, className, element("div", { className: "groups" }, ...sections));
  moveFocusWithArrows(dialog, ".choice");
}

export interface Question {
  title: string;
  value: string;
  submit: string;
  /** Returns why an answer cannot be taken. */
  check: (answer: string) => string | undefined;
  answered: (answer: string) => unknown;
}

export function askForName({ title, value, submit, check, answered }: Question): void {
  const input = element("input", { value, ariaLabel: "Name", spellcheck: false, autocapitalize: "off" });
  const problem = element("p", { className: "refusal", role: "alert" });
  const form = element("form", {}, input, element("button", { className: "primary" }, submit));
  form.onsubmit = (event) => {
    event.preventDefault();
    const answer = input.value.trim();
    problem.textContent = check(answer) ?? "";
    if (!problem.textContent) {
      dialog.close();
      attempt(() => answered(answer));
    }
  };
  const dialog = showDialog(title, "question", form, problem);
  input.setSelectionRange(0, value.replace(/\.[^.]*$/, "").length);
}
