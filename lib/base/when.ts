/** `text` if the condition holds, else nothing. */
export function when(condition: unknown, text: string): string {
  return condition ? text : "";
}
