const STRING = String.raw`"[^"\n]*"|'[^'\n]*'`;

/** The string, or list of strings, that the default profile of a foundry.toml gives a key. */
export function foundrySetting(toml: string, key: "src" | "remappings"): string[] {
  const code = toml.replace(new RegExp(`(${STRING})|#.*`, "g"), "$1");
  const profile = code.split(/^(?=[ \t]*\[)/m).find((table) => /^\s*\[\s*(profile\.)?default\s*\]/.test(table)) ?? "";
  const value = new RegExp(String.raw`^\s*${key}\s*=\s*(${STRING}|\[(?:${STRING}|[\s,])*\])`, "m").exec(profile);
  return (value?.[1].match(new RegExp(STRING, "g")) ?? []).map((text) => text.slice(1, -1));
}
