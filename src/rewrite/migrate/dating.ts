/** Finds the release that each file is written in. Pragmas such as `>=0.4.22` often promise more than the code keeps. */
import type { Model } from "../../sema/model";
import { Diagnostic } from "../../source/diagnostics";
import { versionPragmasOf } from "../../syntax/version-range";
import { analyseProgram } from "../program";
import type { MigrationRequest } from "./migrate";
import { withPragmasFor } from "./pragmas";
import { LAST_VERSIONS, type Release, RELEASES, versionsOf } from "./releases";

/** Files that compile together in one release. */
export interface Group {
  readonly sources: ReadonlyMap<string, string>;
  readonly model: Model;
}

type Target = readonly string[];

/** The errors that only the last versions of 0.5 give: overriding a private function, and inheriting from coder v2. */
const LATE_RULES = [3942, 6594];

export interface Dating {
  readonly groups: ReadonlyMap<Release, Group>;
  /** The files of the targets whose pragmas ask for the goal or more. */
  readonly modern: ReadonlySet<string>;
  readonly errors: readonly Diagnostic[];
}

/**
 * Each target belongs to a release that its pragmas admit and in which it compiles. A file with open-ended pragmas was
 * compiled with the others, so the newest release at which some pragmas end is tried first, then the older ones.
 */
export function dateTargets(request: MigrationRequest): Dating {
  const admitted = new Map([...request.sources].map(([name, text]) => [name, releasesAdmittedBy(text)]));
  const releasesOf = (target: Target): readonly Release[] =>
    request.from ? [request.from] : RELEASES.filter((r) => target.every((name) => admitted.get(name)!.includes(r)));

  const groups = new Map<Release, Group>();
  const failures = new Map<Target, readonly Diagnostic[]>();
  for (const target of request.targets) if (releasesOf(target).length === 0) failures.set(target, [conflict(target)]);
  const modern = new Set(request.targets.filter((target) => releasesOf(target)[0] >= request.to).flat());
  const pending = new Set(request.targets.filter((target) => releasesOf(target).length > 0 && !modern.has(target[0])));
  const ends = [...pending].map((target) => releasesOf(target).at(-1)!).filter((release) => release < request.to);
  const usual = ends.sort().at(-1) ?? request.to;
  const newer = RELEASES.filter((release) => release > usual && release <= request.to);

  for (const release of [...RELEASES.filter((release) => release <= usual).reverse(), ...newer]) {
    let candidates = [...pending].filter((target) => releasesOf(target).includes(release));
    while (candidates.length > 0) {
      const sources = new Map(
        [...new Set(candidates.flat())].map((name) => [
          name,
          withPragmasFor(request.sources.get(name)!, release, false),
        ]),
      );
      const { settings } = request;
      const { model, errors: all } = analyseProgram({ sources, settings, languageVersion: LAST_VERSIONS[release] });
      const errors =
        release === "0.5" && release < request.to ? all.filter(({ code }) => !LATE_RULES.includes(code)) : all;
      if (model && errors.length === 0) {
        groups.set(release, { sources, model });
        for (const target of candidates) pending.delete(target);
        for (const target of candidates) failures.delete(target);
        break;
      }
      candidates = candidates.filter((target) => {
        const own = errors.filter(({ span }) => span === undefined || target.includes(span.file.name));
        // The author's release is likely to be the one with the fewest errors.
        if (own.length > 0 && own.length < (failures.get(target)?.length ?? Infinity)) failures.set(target, own);
        return own.length === 0;
      });
    }
  }
  return { groups, modern, errors: [...new Set([...failures.values()].flat())] };
}

function releasesAdmittedBy(text: string): Release[] {
  const ranges = versionPragmasOf(text);
  return RELEASES.filter((release) => versionsOf(release).some((v) => ranges.every((range) => range.includes(v))));
}

function conflict([name]: Target): Diagnostic {
  const message = `No release from ${RELEASES[0]} to ${RELEASES.at(-1)} satisfies the pragmas of ${name} and its imports.`;
  return new Diagnostic("ParserError", 5333, undefined, message).help(
    "say which one the code is written in with --from.",
  );
}
