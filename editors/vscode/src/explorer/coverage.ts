import * as vscode from "vscode";
import { toRange } from "../convert";
import type { CoveredPlace } from "../protocol";

/** A file's coverage that keeps its details, for the gutter. */
export class DetailedCoverage extends vscode.FileCoverage {
  constructor(
    uri: vscode.Uri,
    readonly details: vscode.StatementCoverage[],
  ) {
    super(uri, new vscode.TestCoverageCount(details.filter(({ executed }) => executed).length, details.length));
  }
}

/** Adds up the counts of each place, since examples share their program and programs share their imports. */
export function totalCoverage(places: CoveredPlace[]): DetailedCoverage[] {
  const files = new Map<string, Map<string, CoveredPlace>>();
  for (const place of places) {
    const totals = files.get(place.uri) ?? new Map<string, CoveredPlace>();
    const key = JSON.stringify(place.range);
    const count = place.count + (totals.get(key)?.count ?? 0);
    totals.set(key, { ...place, count });
    files.set(place.uri, totals);
  }
  return Array.from(files, ([uri, totals]) => {
    const details = Array.from(
      totals.values(),
      ({ count, range }) => new vscode.StatementCoverage(count, toRange(range)),
    );
    return new DetailedCoverage(vscode.Uri.parse(uri), details);
  });
}
