/** What a compilation loads when it is asked to check. */
import type { CheckRequest, Finding } from "../../driver/model-checker";
import { findingsOf } from "../../prove/report/findings";
import { planCheck } from "../../prove/report/plan";
import { Results } from "../../prove/report/results";
import { CheckerThreads, whyUnavailable } from "./checker-threads";

/** They stay warm for the next compilation. */
const threads = new CheckerThreads();

export function answer(request: CheckRequest): Finding[] {
  const { task, findings } = planCheck(request);
  if (task === undefined) return findings;
  const obstacle = whyUnavailable();
  if (obstacle !== undefined)
    return [...findings, { type: "Warning", code: 7649, message: `The model checker checked nothing. ${obstacle}` }];

  const results = new Results();
  results.stoppage = threads.check(task, (event) => results.add(event));
  return [...findings, ...findingsOf(results, request)];
}
