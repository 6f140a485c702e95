import { parseYulObject } from "../syntax/parse";
import { analyseYulObject } from "../sema/yul/analyse";
import { YulDialect } from "../syntax/yul-builtins";
import type { Plan } from "./compilation";
import type { Session } from "./session";

/** Parses and analyses a standalone Yul object. There is no plan if that finds an error. */
export function planYul(session: Session): Plan | undefined {
  const { diagnostics, language } = session;
  const { settings } = session.request;
  const { fork } = settings;
  const [file] = session.givenFiles();
  if (!file) return undefined;
  file.index = 0;

  const object = session.stage("parsing", () => parseYulObject(file, { language, fork, diagnostics }));
  if (!object) return undefined;
  session.stage("analysis", () => analyseYulObject(object, new YulDialect(language, fork, true), diagnostics));
  return undefined;
}
