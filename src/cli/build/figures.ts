/** How the build's reports write numbers. */

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Not `toLocaleString`, whose first call loads locale data. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function percentage(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}
