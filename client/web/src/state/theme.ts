// Light or dark: as the system is, until the user chooses. The colours are in style/base.css.
import { computed, effect, signal } from "@preact/signals";

const system = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(system.matches);
system.addEventListener("change", () => (systemIsDark.value = system.matches));

const chosen = signal(localStorage.getItem("theme"));
export const theme = computed(() => chosen.value ?? (systemIsDark.value ? "dark" : "light"));
effect(() => void (document.documentElement.dataset.theme = theme.value));

export function toggleTheme(): void {
  chosen.value = theme.value === "dark" ? "light" : "dark";
  localStorage.setItem("theme", chosen.value);
}
