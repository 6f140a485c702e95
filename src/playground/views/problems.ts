/** What the compiler said: a list of problems that lead to their places, and a line of status. */
import { placeOf } from "../../chain/source-map";
import { FORK_NAMES } from "../../evm/forks";
import { button, byId, counted, element } from "../dom";
import type { Editor } from "../editor/editor";
import type { Compiled, Problem } from "../workers/compiler-service";

const MOST_SHOWN = 100;

export function showProblems(compiled: Compiled, milliseconds: number, editor: Editor): void {
  const { problems, languageVersion, fork } = compiled;
  const errors = problems.filter(({ severity }) => severity === "error");
  const others = problems.filter(({ severity }) => severity !== "error");
  editor.showProblems(problems);
  byId("problems").replaceChildren(...[...errors, ...others].slice(0, MOST_SHOWN).map((item) => row(item, editor)));
  if (problems.length > 0) editor.keepCursorInView();

  const warnings = others.length > 0 ? `, with ${counted(others.length, "warning")}` : "";
  if (errors.length > 0) showStatus("bad", counted(errors.length, "error"));
  else showStatus("good", `Compiled in ${Math.max(1, Math.round(milliseconds))} ms${warnings}`);
  byId("target").textContent = `Solidity ${languageVersion} · ${FORK_NAMES[fork]}`;
}

export function showStatus(className: "good" | "bad", textContent: string): void {
  Object.assign(byId("status"), { className, textContent });
}

function row({ severity, type, message, range }: Problem, editor: Editor): HTMLElement {
  const place = range && placeOf(range);
  const link =
    place &&
    button(
      "link",
      () => editor.goTo(place.file, place.line, place.column),
      `${place.file}:${place.line}:${place.column}`,
    );
  const [text, help] = message.split(/ (?=Help: )/, 2);
  const words = element("p", {}, ...withCode(text), help && element("span", { className: "help" }, ...withCode(help)));
  return element("li", { className: severity }, element("b", {}, type), " ", link, words);
}

/** Messages put code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : element("code", {}, part)));
}
