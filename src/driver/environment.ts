/** The value of an environment variable, unless it is empty or the host, like a browser, has none. */
export function environment(name: "SOLSTICE_LANGUAGE_VERSION" | "SOLSTICE_TRACE"): string | undefined {
  return globalThis.process?.env?.[name] || undefined;
}
