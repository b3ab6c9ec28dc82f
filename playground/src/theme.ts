// Follows the system's theme, until the visitor chooses the other one.

import { find } from "./dom.js";

const KEY = "sdcl-theme";

export function setUpTheme(): void {
  const toggle = find("#theme", HTMLButtonElement);
  const system = matchMedia("(prefers-color-scheme: dark)");
  let choice = withStorage((storage) => storage.getItem(KEY));
  const isDark = () => (choice ? choice === "dark" : system.matches);
  const show = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.ariaPressed = String(isDark());
  };
  toggle.addEventListener("click", () => {
    const theme = isDark() ? "light" : "dark";
    choice = theme;
    withStorage((storage) => {
      storage.setItem(KEY, theme);
    });
    show();
  });
  system.addEventListener("change", show);
  show();
}

/** A browser that blocks cookies throws at any use of it. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
