import { welcome } from "../catalog";
import type { Editors } from "../editor/editors";
import { messageOf } from "../../../shared/text";
import { Signal, debounced } from "../signal";
import { notify } from "../ui/notice";
import { fromFragment, isShared } from "./link";
import type { Project } from "./project";
import * as storage from "./storage";

/** The project that is open. An example or a link is saved only once it is changed, and then as a new project. */
export class Session {
  readonly onOpen = new Signal();
  private title = "";
  private saved?: storage.Saved;
  /** The files as they were when they were opened or last saved. */
  private cleanFiles = "";

  constructor(
    private readonly editors: Editors,
    private readonly input: HTMLTextAreaElement,
  ) {
    const saveSoon = debounced(300, () => this.save());
    editors.onEdit.listen(saveSoon);
    editors.onTabs.listen(saveSoon);
    input.addEventListener("input", saveSoon);
    // A phone may discard a hidden page without any further event.
    document.addEventListener("visibilitychange", () => this.save());
    addEventListener("beforeunload", (event) => {
      if (!this.save()) {
        event.preventDefault();
      }
    });
    addEventListener("hashchange", () => void this.openLink());
  }

  get project(): Project {
    const { all, active } = this.editors;
    const files = all.map(({ name, view }) => ({ name, text: view.state.doc.toString() }));
    return { title: this.title, files, active: active ? all.indexOf(active) : 0, input: this.input.value };
  }

  /** The stored form of the open project, unless it is an example or a link that has not been changed. */
  get current(): storage.Saved | undefined {
    return this.saved;
  }

  /** Opens the link in the address, or else what was open last. */
  async start(): Promise<void> {
    await this.openLink();
    if (this.editors.all.length === 0) {
      this.show(storage.getCurrent() ?? welcome);
    }
  }

  open(next: storage.Saved | Project): void {
    if (this.save() || confirm("Your changes could not be saved. Leave them?")) {
      this.show(next);
    }
  }

  rename(title: string): void {
    this.title = title;
    this.cleanFiles = "";
    this.save();
    this.onOpen.emit();
  }

  /** Deletes the open project, and opens another. */
  remove(): void {
    if (this.saved) {
      storage.remove(this.saved);
    }
    this.show(storage.savedProjects()[0] ?? welcome);
  }

  /** Returns false if there are changes that could not be saved. */
  save(): boolean {
    const { project } = this;
    if (project.files.length === 0) {
      return true;
    }
    const files = JSON.stringify(project.files);
    const { active, input } = this.saved?.project ?? project;
    if (files === this.cleanFiles && active === project.active && input === project.input) {
      storage.setCurrent(this.saved ?? project);
      return true;
    }
    try {
      this.saved = storage.save(project, this.saved);
    } catch {
      notify("Your work is not saved, as this browser's storage is full or turned off. Download your files.", "error");
      return false;
    }
    this.cleanFiles = files;
    storage.setCurrent(this.saved);
    return true;
  }

  private show(next: storage.Saved | Project): void {
    const project = "key" in next ? next.project : next;
    this.saved = "key" in next ? next : undefined;
    this.title = project.title;
    this.input.value = project.input;
    this.editors.replaceAll(project.files, project.active);
    this.cleanFiles = JSON.stringify(this.project.files);
    storage.setCurrent(next);
    this.onOpen.emit();
  }

  private async openLink(): Promise<void> {
    const { hash } = location;
    if (!isShared(hash)) {
      return;
    }
    try {
      this.open(await fromFragment(hash));
      notify("This is a shared project. If you change it, it is saved beside your own work.");
    } catch (error) {
      notify(messageOf(error), "error");
    }
    // Otherwise a reload would open the link again, in place of the user's changes to it.
    history.replaceState(null, "", location.pathname + location.search);
  }
}
