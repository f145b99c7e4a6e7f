export const COMPONENT_FILE = /\.(vue|svelte|astro)$/;

export type Framework = "vue" | "svelte" | "astro";

export function frameworkOf(file: string): Framework | undefined {
  return COMPONENT_FILE.exec(file)?.[1] as Framework | undefined;
}
