/** The list of contents: it marks the rule in view, and in a narrow window it is a drawer. */

export function enableContents(): void {
  const contents = document.getElementById("contents")!;
  const menu = document.getElementById("menu")!;
  const setOpen = (isOpen: boolean): void => {
    contents.classList.toggle("open", isOpen);
    menu.setAttribute("aria-expanded", String(isOpen));
  };
  document.addEventListener("click", ({ target }) => {
    if (target === menu) setOpen(!contents.classList.contains("open"));
    else if (!(target instanceof Element && target.closest("nav summary"))) setOpen(false);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));

  const links = new Map(Array.from(contents.querySelectorAll("a"), (link) => [link.getAttribute("href"), link]));
  const places = [...document.querySelectorAll("main > [id]")];
  let current: HTMLAnchorElement | undefined;
  const markCurrent = (): void => {
    const link = links.get(`#${placeInView(places).id}`);
    if (link === current) return;
    current?.removeAttribute("aria-current");
    current = link;
    link?.setAttribute("aria-current", "location");
    if (!link?.checkVisibility() || contents.matches(":hover")) return;
    const [{ top, bottom }, frame] = [link.getBoundingClientRect(), contents.getBoundingClientRect()];
    if (top < frame.top || bottom > frame.bottom) contents.scrollTop += top - frame.top - frame.height / 3;
  };
  addEventListener("scroll", markCurrent, { passive: true });
  markCurrent();
}

/** The last that starts above a line just below the bar. */
function placeInView(places: readonly Element[]): Element {
  const line = document.querySelector(".bar")!.clientHeight + 48;
  let low = 0;
  for (let high = places.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (places[middle].getBoundingClientRect().top <= line) low = middle;
    else high = middle - 1;
  }
  return places[low];
}
