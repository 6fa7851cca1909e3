// Each project has a key of its own in local storage, so opening one never overwrites another.

import { type Project, asProject } from "./project";

/** Two playgrounds on one host keep their work apart. */
const prefix = `symls:${new URL(".", location.href).pathname}:`;
const projectPrefix = `${prefix}project:`;
const currentKey = `${prefix}current`;

export interface Saved {
  key: string;
  /** What is stored under the key. */
  json: string;
  project: Project;
  time: number;
}

/** Returns the saved projects, the latest first. There are none if the browser forbids storage. */
export function savedProjects(): Saved[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(projectPrefix));
    return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

function read(key: string): Saved | undefined {
  const json = localStorage.getItem(key) ?? "";
  const { project, time } = parse(json);
  return project && { key, json, project, time };
}

function parse(json: string): { project?: Project; time: number } {
  try {
    const { project, time } = JSON.parse(json) as { project: unknown; time: unknown };
    return { project: asProject(project), time: Number(time) || 0 };
  } catch {
    return { time: 0 };
  }
}

/**
 * Saves a project in place of its earlier version. If another browser tab has changed that meanwhile, both are kept.
 * It fails if storage is full or forbidden.
 */
export function save(project: Project, earlier?: Saved): Saved {
  const time = Date.now();
  const isOurs = earlier !== undefined && localStorage.getItem(earlier.key) === earlier.json;
  const key = isOurs ? earlier.key : projectPrefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
  const json = JSON.stringify({ project, time });
  localStorage.setItem(key, json);
  return { key, json, project, time };
}

export function remove({ key }: Saved): void {
  localStorage.removeItem(key);
}

/** Notes what this browser tab shows, for a reload: a saved project, or one that has not been changed. */
export function setCurrent(current: Saved | Project): void {
  try {
    sessionStorage.setItem(currentKey, "key" in current ? current.key : JSON.stringify({ project: current }));
  } catch {
    // A reload then opens the latest saved project. It is save that reports a lack of storage.
  }
}

/** Returns what this browser tab showed before a reload, or else the latest saved project. */
export function getCurrent(): Saved | Project | undefined {
  try {
    const current = sessionStorage.getItem(currentKey) ?? "";
    return read(current) ?? parse(current).project ?? savedProjects()[0];
  } catch {
    return undefined;
  }
}
